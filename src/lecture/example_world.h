// The simplest implementation of the World interface: arrays of shapes and of point lights.
#pragma once

#include "lecture/material.h"
#include "lecture/polygon_setup.h"
#include "lecture/shape.h"
#include "lecture/world.h"
#include "math/color.h"
#include "math/matrix.h"
#include "math/vec.h"

#include <stddef.h>

enum { MAX_SHAPES = 4096, MAX_LIGHTS = 64 };

typedef struct {
    Vec3 position;
    Color I; // intensity
} PointLight;

// The colour of a ray that hits nothing. It is `bottom` for a ray in the direction -up, `top` for a
// ray in the direction of the unit vector `up`, and a blend of the two for any other ray.
typedef struct {
    Color bottom, top;
    Vec3 up;
} Sky;

typedef struct {
    World world; // the first member, so that a World pointer can be cast to an ExampleWorld pointer
    Sky sky;
    Shape *shapes[MAX_SHAPES];
    int shape_count;
    PointLight lights[MAX_LIGHTS];
    int light_count;
    Illumination lighting[MAX_LIGHTS]; // storage for the result of World.lighting()
} ExampleWorld;

ExampleWorld example_world(Rules rules, Sky sky);
void example_world_free(ExampleWorld *scene);

// Allocates a shape's struct of `size` bytes, initialises its first member, which must be a Shape,
// and adds it to the scene. Materials are never copied, so they must outlive the scene.
void *add_shape(ExampleWorld *scene, size_t size, const ShapeType *type, const Material *material);
// Adds a polygon that uses the given point-in-polygon method, or the crossings test if that method
// needs a convex polygon and this one is concave. The vertices must outlive the scene.
void add_polygon(ExampleWorld *scene, const Vec3 *vertices, int count, Method method,
                 const Material *material);
// Adds the quadric x'Qx = 0, translated by the vector `origin`.
void add_quadric(ExampleWorld *scene, const Mat4 *Q, Vec3 origin, const Material *material);
void add_light(ExampleWorld *scene, Vec3 position, Color I);
