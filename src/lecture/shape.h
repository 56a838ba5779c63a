// What every shape can do. A shape's struct begins with a Shape, whose `type` points to a table of
// that kind of shape's functions: the vtable.
#pragma once

#include "lecture/material.h"
#include "math/ray.h"
#include "math/vec.h"

#include <stdbool.h>
#include <stdint.h>

// Where a scene's file wrote a shape. rt uses it for messages and ties; the lecture needs none.
typedef struct {
    const char *name;      // NULL if it has none
    uint32_t order;        // how many objects were written before it
    uint32_t line : 30;    // this and the flags share four bytes, since a model has millions
    uint32_t is_named : 1; // its author gave it that name, and not rt
    uint32_t is_facet : 1; // it is one of the pieces that an OBJ or NFF file builds a surface from
} Source;

typedef struct {
    const struct ShapeType *type;
    const Material *material;
    Source source;
} Shape;

// Where the line p + t d crosses a shape, in rising order of t. A t may be negative.
typedef struct {
    int count;
    double t[2];
    int face[2];        // for a shape with several faces, the one that is crossed
    bool starts_inside; // the line is inside the solid before its first crossing
} Crossings;

#define NO_CROSSINGS ((Crossings){.count = 0})

static inline Crossings one_crossing(double t) { return (Crossings){.count = 1, .t = {t}}; }

typedef struct ShapeType {
    const char *name;
    Crossings (*intersect)(const Shape *shape, const Ray *ray);
    // The normal at a point of the surface. It points outward, and may have any length.
    Vec3 (*normal)(const Shape *shape, Vec3 x, int face);
} ShapeType;
