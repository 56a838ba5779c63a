// Everything that a picture is made from.
#pragma once

#include "scene/light.h"
#include "scene/material.h"
#include "scene/settings.h"
#include "scene/view.h"
#include "shapes/wholes/wholes.h"

typedef struct {
    const char *path;
    uint64_t stamp; // from before it was read
} InputFile;

typedef struct {
    const char *name;
    double value;
} Parameter;

// A zeroed Scene may be loaded into. scene_free() suits one that failed half way, too.
typedef struct {
    Arena arena;
    Arena scratch; // for what is needed only while loading
    LIST(InputFile) files;
    const char *description;
    LIST(Parameter) parameters;

    Settings settings;
    View view;
    Camera camera;       // made from the view by scene_aim()
    Color background[2]; // straight down and straight up; equal unless it is a gradient
    Color ambient;
    LIST(Light) lights;
    bool has_lights; // else scene_prepare() adds the default rig

    LIST(Material *) materials; // all of them, so that they can be edited; the first is the default
    Group *root;
    Members members;      // the root's, without their tree if they are few
    LIST(Group *) groups; // all of them, for building their trees
} Scene;

// Keeps a copy of a material.
Material *scene_add_material(Scene *scene, const Material *material);
// Once the settings are final: builds the trees, aims the camera, adds default lights, and takes
// out of the scene whatever its stage leaves out.
void scene_prepare(Scene *scene);
void scene_free(Scene *scene);

// framing.c. Makes the camera again, after an edit of the view or of the settings.
void scene_aim(Scene *scene);
// Adds the default lights, or warns if the scene's own reach nothing.
void scene_light(Scene *scene);

// A search among the scene's objects.
static inline Search scene_search(const Scene *scene, Arena *arena) {
    return (Search){.material = scene->materials.items[0], .arena = arena};
}

// The nearest hit within t, or NULL. It lasts until the search is used again.
static inline const Hit *scene_probe(const Scene *scene, Search *search, const Ray *ray, double t) {
    search_begin(search, FIND_NEAREST, min(t, DBL_MAX), NULL);
    search_members(search, &scene->members, ray);
    return search_nearest(search);
}
