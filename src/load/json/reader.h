// What the parts of the JSON scene reader share.
#pragma once

#include "load/json/json.h"
#include "load/load.h"

typedef struct {
    Json json;
    Loader *loader;
    Arena *arena; // the scene's
    Names materials, definitions;
    size_t order; // objects so far, in the scene or in the definition being read
    int deepest;  // the most nesting so far, likewise
} SceneReader;

// What an object takes from those around it.
typedef struct {
    const Material *material;
    int nesting;
    bool in_csg;
    bool is_group; // so a plain group within it can simply join it
} Parent;

// The keys of every type of object. Each type's table says which of them it has.
typedef struct {
    const char *type, *name;
    const cJSON *material, *transform, *objects;
    Box clip;
    Vec3 center, radii, from, to, point, normal, min, max;
    double radius, top_radius;
    bool open, smooth;
    const cJSON *vertices, *holes, *normals, *equation, *matrix, *coefficients, *file, *of;
    // Not keys.
    const cJSON *node;
    bool is_named;
    Parent for_parts;
} ObjectKeys;

// objects.c
void read_definitions(SceneReader *reader, const cJSON *node);
Group *read_top_objects(SceneReader *reader, const cJSON *node);

// geometry.c
Shape *make_polygon(SceneReader *reader, const ObjectKeys *keys);
Shape *make_quadric(SceneReader *reader, const ObjectKeys *keys);
FieldReader read_clip;
Mat4 read_transform(Json *json, const cJSON *node);

// lights.c
Light read_light(Json *json, const cJSON *node);

// materials.c
Material *read_new_material(SceneReader *reader, const cJSON *node);

// reader.c. Enters `value` under the member's key, which must be new.
void declare_name(SceneReader *reader, Names *names, const cJSON *member, void *value);
// The entry that a string names, or an error that says which `kind` is unknown.
void *look_up(SceneReader *reader, const Names *names, const cJSON *node, const char *kind);
const char *read_path(SceneReader *reader, const cJSON *node);
void read_setting(SceneReader *reader, const cJSON *node, const char *name, Settings *settings);
