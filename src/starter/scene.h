// A scene, and the loader that reads one from a JSON file in a subset of rt's format.
#pragma once

#include "lecture/camera.h"
#include "lecture/example_world.h"
#include "lecture/material.h"
#include "lecture/polygon_setup.h"
#include "math/vec.h"

#include <stdbool.h>

enum { MAX_VERTICES = 100000 }; // in all of a scene's polygons together

// How polygons decide which points of their planes are inside them.
typedef struct {
    Method method;
    bool is_skipped; // if true, there is no test, and a polygon fills its whole plane
} InsideTest;

typedef struct {
    int width, height;
    bool is_srgb; // whether pixels are encoded with the sRGB curve, rather than with `gamma`
    double gamma;
    Camera camera;
    ExampleWorld contents; // the shapes, the lights and the shader's settings

    // The shapes point into these arrays.
    Material materials[MAX_SHAPES];
    int material_count;
    Vec3 vertices[MAX_VERTICES];
    int vertex_count;
} Scene;

// Fills `scene`, which must be all zeros, from the file. If the file has an error, or a key that is
// not in the subset, this function prints a message and exits with status 2.
void load_scene(Scene *scene, const char *path, InsideTest test);
