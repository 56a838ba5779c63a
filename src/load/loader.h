// What the readers of each format share.
#pragma once

#include "base/names.h"
#include "load/load.h"

typedef struct {
    Scene *scene;
    const LoadOptions *options;
    Names pictures, meshes[2][2]; // by path; meshes also by their MeshOptions
} Loader;

typedef LIST(const Shape *) ShapeList;

typedef struct {
    bool smooth; // as if all faces were in one smoothing group
    bool plain;  // ignore the file's materials
} MeshOptions;

// loader.c. The first three record the file as one of the scene's inputs.
Text load_text(Loader *loader, const char *path);
const Picture *load_picture(Loader *loader, const char *path);
bool load_finds(Loader *loader, const char *path);
// NULL if it has no area. Fails if it is not planar.
Shape *load_polygon(const Loader *loader, const Outline *outline);
Group *load_group(const Loader *loader, ShapeList members, bool is_part);

// One for each format.
void load_json_scene(Loader *loader, const char *path);
void load_nff_scene(Loader *loader, const char *path);
Group *load_obj_mesh(Loader *loader, const char *path, MeshOptions options);
