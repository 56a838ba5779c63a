// A polygon's vertices, and the plane A x + B y + C z + D = 0 that they lie in.
#pragma once

#include "math/box.h"
#include "math/ray.h"
#include "math/vec.h"

#include <stdbool.h>

// The vertices v_i in closed loops, one after another: the boundary, then any holes.
typedef struct {
    const Vec3 *vertices;
    int count;
    const int *next; // the vertex that each one's edge leads to; NULL for a single loop
} Outline;

static inline int outline_next(const Outline *outline, int i) {
    if (outline->next) return outline->next[i];
    return i + 1 < outline->count ? i + 1 : 0;
}

static inline Box outline_box(const Outline *outline) {
    return box_of_points(outline->vertices, outline->count);
}

typedef struct {
    Vec3 n; // (A, B, C), at unit length
    double D;
    double warp; // the farthest that a vertex lies off the plane
} PolygonPlane;

// (A, B, C) of the loop that begins at vertex `first`: twice the areas of its three projections.
Vec3 projected_areas(const Outline *outline, int first);
// Whether such areas are no more than rounding would give to vertices on a line in this box.
bool is_no_area(Vec3 areas, Box box);
// Returns false if the vertices lie on one line, and so in no one plane.
bool find_plane(const Outline *outline, PolygonPlane *plane);

// Where a ray meets the plane n . x + D = 0. A parallel ray gives infinity or NaN.
static inline double plane_t(Vec3 n, double D, const Ray *ray) {
    return -(dot(n, ray->p) + D) / dot(n, ray->d);
}

// Leaves out one axis and keeps the others in cyclic order: yz, zx or xy.
static inline Vec2 project(Vec3 x, int axis) {
    if (axis == 0) return (Vec2){x.y, x.z};
    if (axis == 1) return (Vec2){x.z, x.x};
    return (Vec2){x.x, x.y};
}
