// A polygon's vertices, its plane equation A x + B y + C z + D = 0, and ray-plane intersection.
#pragma once

#include "math/box.h"
#include "math/ray.h"
#include "math/vec.h"

#include <stdbool.h>

// A polygon's vertices v_i, stored as consecutive closed loops: the outer boundary, then any holes.
typedef struct {
    const Vec3 *vertices;
    int count;
    const int *next; // next[i] is the index of the vertex after v_i; NULL if there is only one loop
} Outline;

// Returns the index of the vertex that follows v_i in its loop: i + 1, wrapping around at the end.
static inline int outline_next(const Outline *outline, int i) {
    if (outline->next) return outline->next[i];
    return i + 1 < outline->count ? i + 1 : 0;
}

// Returns the number of vertices in the loop that begins at vertex `first`.
static inline int outline_loop_count(const Outline *outline, int first) {
    if (!outline->next) return outline->count;
    int last = first;
    while (outline->next[last] != first) last++;
    return last - first + 1;
}

static inline Box outline_box(const Outline *outline) {
    return box_of_points(outline->vertices, outline->count);
}

typedef struct {
    Vec3 n; // the normal (A, B, C), normalised to unit length
    double D;
    double max_deviation; // the largest distance of any vertex from the plane
} PolygonPlane;

// Returns (A, B, C) for the polygon with the given vertices: twice the signed areas of its
// projections onto the yz, zx and xy planes.
Vec3 projected_areas(const Vec3 *vertices, int count);
// Returns whether projected areas are zero to within rounding error, for vertices bounded by `box`.
bool is_zero_area(Vec3 areas, Box box);
// Computes the polygon's plane. Returns false if the vertices are collinear, and so define none.
bool find_plane(const Outline *outline, PolygonPlane *plane);

// Returns the t at which the ray meets the plane n . x + D = 0. The result is infinite or NaN if
// the ray is parallel to the plane.
static inline double plane_t(Vec3 n, double D, const Ray *ray) {
    return -(dot(n, ray->p) + D) / dot(n, ray->d);
}

// Projects x to (u, v) by dropping the coordinate on `axis`. The other two stay in cyclic order:
// yz, zx or xy.
static inline Vec2 project(Vec3 x, int axis) {
    if (axis == 0) return (Vec2){x.y, x.z};
    if (axis == 1) return (Vec2){x.z, x.x};
    return (Vec2){x.x, x.y};
}
