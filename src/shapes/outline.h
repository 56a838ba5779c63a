// A polygon's vertices, and what follows from them alone.
#pragma once

#include "math/box.h"

// Closed loops, stored one after another: the boundary, then any holes.
typedef struct {
    const Vec3 *vertices;
    const Vec3 *normals; // one for each vertex, or NULL
    const Vec2 *uvs;     // likewise
    const int *next;     // the vertex that each one's edge leads to; NULL for a single loop
    int count;
} Outline;

// A x + B y + C z + D = 0, with n = (A, B, C).
typedef struct {
    Vec3 n; // unit, or 0 if the vertices lie on one line
    double D;
    double warp;  // the farthest that a vertex lies off it
    int farthest; // that vertex
} PlaneFit;

static inline int outline_next(const Outline *outline, int i) {
    return outline->next ? outline->next[i] : i + 1 < outline->count ? i + 1 : 0;
}

// Leaves out one axis and keeps the others in cyclic order: yz, zx or xy.
static inline Vec2 project(Vec3 x, int axis) {
    const int u = next_axis(axis);
    return (Vec2){x.at[u], x.at[next_axis(u)]};
}

// Twice the signed area of the triangle abc: positive if it runs counterclockwise.
static inline double turn(Vec2 a, Vec2 b, Vec2 c) {
    return (b.u - a.u) * (c.v - a.v) - (b.v - a.v) * (c.u - a.u);
}

// Whether projected areas are no more than rounding would give vertices in this box.
static inline bool lies_on_a_line(Vec3 areas, Box box) {
    return magnitude(areas) <= DBL_EPSILON * box_magnitude(box) * largest(box_size(box));
}

PlaneFit outline_plane(const Outline *outline);
// Fails, naming the vertex, unless the warp is no more than typed coordinates explain.
void outline_require_planar(const Outline *outline, const PlaneFit *plane);
// Holes count against it, whichever way they wind.
double outline_area(const Outline *outline, Vec3 n);
bool outline_is_convex(const Outline *outline, Vec3 n);
