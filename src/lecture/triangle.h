// Optional reading: ray-triangle intersection by testing the ray against each edge in 3-D. Unlike a
// Polygon, a triangle has no precomputed edge normals. A mesh may have millions of triangles, so
// each one stores only its three vertices. This is method 1 (3-D edge planes), with each
// edge's normal computed when it is needed.
#pragma once

#include "lecture/edge_rule.h"
#include "lecture/polygon_plane.h"
#include "lecture/shape.h"
#include "math/ray.h"
#include "math/scalar.h"
#include "math/vec.h"

#include <math.h>
#include <stdbool.h>

// The intermediate results of testing one ray against one triangle.
typedef struct {
    Vec3 n;     // the unnormalised normal, whose length is twice the triangle's area
    Vec3 to_v0; // the vector from the ray's origin to vertex 0
    double n_dot_d;
    Vec3 e;        // one signed value per edge; all are negative if the ray passes inside
    double margin; // the ray is on edge i if component i of `e` is within +-margin of 0
} TriangleTest;

static inline Vec3 triangle_normal(const Vec3 v[3]) {
    return cross(sub(v[1], v[0]), sub(v[2], v[0]));
}

// Computes a signed value for each edge i, without division: the triple scalar product of the edge,
// the vector from the ray's origin to vertex i, and the ray's direction d. Its sign is chosen to be
// positive if the ray passes outside that edge.
// `size` is the longest side of the triangle's bounding box.
static inline TriangleTest triangle_test(const Vec3 v[3], double size, const Ray *ray) {
    const Vec3 n = triangle_normal(v);
    const Vec3 to_v0 = sub(v[0], ray->p);
    const Vec3 moment = cross(to_v0, ray->d);
    const double n_dot_d = dot(n, ray->d);
    const double side = copysign(1, n_dot_d);
    const double e0 = side * dot(sub(v[1], v[0]), moment);
    const double e2 = side * dot(sub(v[0], v[2]), moment);
    const double e1 = -fabs(n_dot_d) - e0 - e2; // the three values sum to -|n . d|
    return (TriangleTest){
        .n = n,
        .to_v0 = to_v0,
        .n_dot_d = n_dot_d,
        .e = {e0, e1, e2},
        .margin = ROUNDING * (max_norm(to_v0) + size) * size,
    };
}

// Returns the t at which the tested ray meets the triangle's plane.
static inline double triangle_t(const TriangleTest *test) {
    return dot(test->n, test->to_v0) / test->n_dot_d;
}

// Returns the intersection, if any, of the ray's line with the triangle; t may be negative. `size`
// is the longest side of the triangle's bounding box.
static inline Crossings triangle_crossings(const Vec3 v[3], double size, const Ray *ray) {
    const TriangleTest test = triangle_test(v, size, ray);
    const double e = largest(test.e);
    if (e > test.margin) return NO_CROSSINGS;
    const bool is_on_edge = e >= -test.margin;
    if (is_on_edge && !edge_rule(&(Outline){.vertices = v, .count = 3}, ray)) return NO_CROSSINGS;
    return one_crossing(triangle_t(&test));
}
