// What a quadric needs beyond the lecture: a good origin, its class, its box and its rounding.
#pragma once

#include "lecture/quadric.h"
#include "shapes/shapes.h"

// Q for coordinates measured from `origin`. With the origin near the surface, a small quadric far
// from 0 keeps the digits that its expanded equation would lose.
typedef struct {
    Mat4 Q;
    Vec3 origin;
} QuadricForm;

typedef struct QuadricClass {
    const char *name;
    enum { QUADRIC_SURFACE, QUADRIC_DOUBLE_PLANE, QUADRIC_POINT_OR_LINE, QUADRIC_IMAGINARY } points;
} QuadricClass;

// setup.c. `written` is the same quadric as `form`, about 0, for showing to people.
Shape *quadric_new(Arena *arena, const Mat4 *written, QuadricForm form, const QuadricClass *class);
Shape *ellipsoid_new(Arena *arena, Vec3 center, Vec3 radii);

// rounding.c, for the vtable.
void quadric_refine(const Shape *shape, Surface *at);

// form.c
Mat4 quadric_of_plane(Vec3 n, double D);
// Every entry made positive. Its x'Qx at |x| bounds the terms of Q's, and so their rounding.
Mat4 quadric_absolute(const Mat4 *Q);
// Q for coordinates measured from `origin`.
Mat4 quadric_about(const Mat4 *Q, Vec3 origin);
// The centre; if there are many or none, the point nearest 0 where the gradient is least.
Vec3 quadric_center(const Mat4 *Q);
// A good origin for its arithmetic: usually the centre.
Vec3 quadric_anchor(const Mat4 *Q);
// `centered` must have its centre as its origin.
const QuadricClass *quadric_classify(const QuadricForm *centered);
void quadric_write_equation(Text *text, const Mat4 *Q);

// bounds.c: the smallest box around what lies in `region` of x'Qx = 0, or of x'Qx <= 0.
Box quadric_bounds(const Mat4 *given, Box region, bool solid);
Box quadric_shape_bounds(const Shape *shape, Box region, bool solid);
