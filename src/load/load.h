// What the readers of each format share.
#pragma once

#include "lecture/polygon.h"
#include "scene/scene.h"

// From a file to a scene.
typedef struct {
    Method method;
    LIST(Parameter) overrides; // the last of one name counts
} LoadOptions;

// Reads JSON, NFF or OBJ, by the extension of `path`, into a zeroed scene.
void scene_load(Scene *scene, const char *path, const LoadOptions *options);

typedef struct {
    Scene *scene;
    const LoadOptions *options;
    Names pictures, meshes[2][2]; // by path; meshes also by their MeshOptions
    double *light, gamma;         // the latest table
} Loader;

typedef LIST(const Shape *) ShapeList;

typedef struct {
    bool smooth; // as if all faces were in one smoothing group
    bool plain;  // ignore the file's materials
} MeshOptions;

// loader.c. The first three record the file as one of the scene's inputs.
Text load_text(Loader *loader, const char *path);
const Image *load_picture(Loader *loader, const char *path);
bool load_finds(Loader *loader, const char *path);
// The light that each byte of a picture stands for.
const double *load_light_table(Loader *loader, double gamma);
// Adds a mesh's face, in triangles if it is warped. Each has `like`'s material, name and order.
void load_face(const Loader *loader, const Outline *face, const Shape *like, ShapeList *out);
// A polygon that should be planar. It is NULL if it has no area, or if it is slightly warped, and
// then its triangles are added to `out`. Fails if it is badly warped.
Shape *load_planar(const Loader *loader, const Outline *face, const Shape *like, ShapeList *out);
Group *load_group(const Loader *loader, ShapeList members, bool is_part);

// One for each format.
void load_json_scene(Loader *loader, const char *path);
void load_nff_scene(Loader *loader, const char *path);
Group *load_obj_mesh(Loader *loader, const char *path, MeshOptions options);
