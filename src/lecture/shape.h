// What every shape can do. A shape's struct begins with a Shape, whose `type` points to a table of
// that kind of shape's functions: the vtable.
#pragma once

#include "math/box.h"

typedef struct Material Material;
typedef struct Search Search;
typedef struct Surface Surface;

typedef struct {
    const struct ShapeType *type;
    const Material *material; // NULL takes the enclosing object's
    const char *name;
    uint32_t order; // how many objects were written before it; the lower wins a tie
    uint32_t line;  // in an NFF or OBJ file, else 0; orders the faces of one mesh
} Shape;

// Where the line p + t d crosses a primitive, in rising order of t. A t may be negative.
typedef struct {
    int count;
    double t[2];
    int face[2];        // for a shape with several faces, the one that is crossed
    bool starts_inside; // the line is inside the solid before its first crossing
} Crossings;

#define NO_CROSSINGS ((Crossings){0})

typedef struct ShapeType {
    const char *name;

    // A primitive has these. Its normal points to the outside, and may have any length.
    Crossings (*intersect)(const Shape *shape, const Ray *ray);
    Vec3 (*normal)(const Shape *shape, Vec3 x, int face);
    // Optional: adds the shape's own rounding to a surface, or blends its vertices' normals.
    void (*refine)(const Shape *shape, Surface *surface);
    // Optional: where x lies in a texture. Without it, the texture is projected along n.
    Vec2 (*uv)(const Shape *shape, Vec3 x, Vec3 n);

    // A shape that is made of others has this instead, which hands the ray on to them.
    void (*search)(const Shape *shape, const Ray *ray, Search *search);

    // A box around the part within `region` of the surface, or of the solid. It may stick out.
    Box (*bounds)(const Shape *shape, Box region, bool solid);
    bool is_solid; // it has an inside, so it can be a part in CSG
    // A ray that leaves a convex shape's outside, or either side of a flat one, is gone for good.
    // A film is flat too, and has the same solid on both of its sides.
    enum { FORM_ANY, FORM_CONVEX, FORM_FLAT, FORM_FILM } form;
} ShapeType;
