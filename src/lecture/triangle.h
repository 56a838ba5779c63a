// Optional reading: method 1 with nothing precomputed, as in the lecture's footnote. A mesh has
// millions of triangles, and this way each needs only its three vertices.
#pragma once

#include "lecture/edge_rule.h"
#include "lecture/polygon_plane.h"
#include "lecture/shape.h"
#include "math/ray.h"
#include "math/scalar.h"
#include "math/vec.h"

#include <math.h>
#include <stdbool.h>

typedef struct {
    Vec3 n;     // (A, B, C), at twice the triangle's area
    Vec3 to_v0; // from the ray's origin
    double n_dot_d;
    Vec3 e;        // one test for each edge, negative inside
    double margin; // a test within this of 0 is on the edge
} TriangleTest;

static inline Vec3 triangle_normal(const Vec3 v[3]) {
    return cross(sub(v[1], v[0]), sub(v[2], v[0]));
}

// Each edge's test is the triple scalar product of the edge, the ray and the way from one to the
// other. It has the sign of (x - v_i) . e_i, and needs no division. `size` is that of the
// triangle's box.
static inline TriangleTest triangle_test(const Vec3 v[3], double size, const Ray *ray) {
    const Vec3 n = triangle_normal(v);
    const Vec3 to_v0 = sub(v[0], ray->p);
    const Vec3 moment = cross(to_v0, ray->d);
    const double n_dot_d = dot(n, ray->d);
    const double side = copysign(1, n_dot_d);
    const double e0 = side * dot(sub(v[1], v[0]), moment);
    const double e2 = side * dot(sub(v[0], v[2]), moment);
    const double e1 = -fabs(n_dot_d) - e0 - e2; // the three areas make up the whole
    return (TriangleTest){
        .n = n,
        .to_v0 = to_v0,
        .n_dot_d = n_dot_d,
        .e = {e0, e1, e2},
        .margin = ROUNDING * (magnitude(to_v0) + size) * size,
    };
}

static inline double triangle_t(const TriangleTest *test) {
    return dot(test->n, test->to_v0) / test->n_dot_d;
}

static inline Crossings triangle_crossings(const Vec3 v[3], double size, const Ray *ray) {
    const TriangleTest test = triangle_test(v, size, ray);
    const double e = largest(test.e);
    if (e > test.margin) return NO_CROSSINGS;
    const bool is_on_edge = e >= -test.margin;
    if (is_on_edge && !edge_rule(&(Outline){.vertices = v, .count = 3}, ray)) return NO_CROSSINGS;
    return one_crossing(triangle_t(&test));
}
