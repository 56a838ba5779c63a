// A quadric is x'Qx = 0, and its inside x'Qx < 0, with x = (x, y, z, 1) and the symmetric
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
    Vec3 origin; // a point near the surface; Q is for coordinates measured from here
    Mat4 Q;
    Mat4 Q_absolute; // every entry made positive, for bounds on rounding
} Quadric;

// Fills in all but the quadric's Shape.
void quadric_set_up(Quadric *quadric, const Mat4 *Q, Vec3 origin);

// The first three components of Qx: the normal at x.
static inline Vec3 quadric_Qx(const Mat4 *Q, Vec3 x) { return mat_point(Q, x); }

static inline double quadric_xQx(const Mat4 *Q, Vec3 x) {
    return dot(x, quadric_Qx(Q, x)) + dot(mat_row(Q, 3), x) + Q->m[3][3];
}

// Substituting x = p + t d gives (d'Qd) t^2 + (2 d'Qp) t + p'Qp.
static inline Quadratic quadric_on_line(const Mat4 *Q, Vec3 p, Vec3 d) {
    return (Quadratic){
        .a = dot(d, mat_direction(Q, d)),
        .b = 2 * dot(d, quadric_Qx(Q, p)),
        .c = quadric_xQx(Q, p),
    };
}

// The quadratic that quadric_intersect() solves.
Quadratic quadric_along_ray(const Quadric *quadric, const Ray *ray);

Crossings quadric_intersect(const Shape *shape, const Ray *ray);
Vec3 quadric_normal(const Shape *shape, Vec3 x, int face);

extern const ShapeType QUADRIC;
