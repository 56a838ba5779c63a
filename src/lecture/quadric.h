// A quadric surface is x'Qx = 0, and its inside is x'Qx < 0. Here x = (x, y, z, 1), the prime means
// transpose, and Q is the symmetric matrix
//
//       | a b c d |
//   Q = | b e f g |
//       | c f h i |
//       | d g i j |
#pragma once

#include "lecture/shape.h"
#include "math/matrix.h"
#include "math/quadratic.h"
#include "math/ray.h"
#include "math/vec.h"

typedef struct {
    Shape shape;
    Vec3 origin; // a point near the surface; Q applies to coordinates relative to this point
    Mat4 Q;
    Mat4 Q_absolute; // the absolute values of Q's entries, for bounds on rounding error
} Quadric;

// Initialises every member of the quadric except `shape`.
void quadric_set_up(Quadric *quadric, const Mat4 *Q, Vec3 origin);

// Returns the first three components of Qx, which are the unnormalised normal at the point x.
static inline Vec3 quadric_Qx(const Mat4 *Q, Vec3 x) { return mat_transform_point(Q, x); }

// Returns x'Qx, which is 0 on the surface and negative inside it.
static inline double quadric_xQx(const Mat4 *Q, Vec3 x) {
    return dot(x, mat_transform_point(Q, x)) + dot(mat_row(Q, 3), x) + Q->m[3][3];
}

// Returns the quadratic in t that results from substituting x = p + t d into x'Qx:
// (d'Qd) t^2 + (2 d'Qp) t + p'Qp.
static inline Quadratic quadric_on_line(const Mat4 *Q, Vec3 p, Vec3 d) {
    return (Quadratic){
        .a = dot(d, mat_transform_direction(Q, d)),
        .b = 2 * dot(d, mat_transform_point(Q, p)),
        .c = quadric_xQx(Q, p),
    };
}

// Returns the quadratic that quadric_intersect() solves: quadric_on_line(), with precautions
// against rounding error.
Quadratic quadric_along_ray(const Quadric *quadric, const Ray *ray);

Crossings quadric_intersect(const Shape *shape, const Ray *ray);
Vec3 quadric_normal(const Shape *shape, Vec3 x, int face);

extern const ShapeType QUADRIC;
