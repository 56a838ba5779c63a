// A polygon's plane, and what is precomputed for its edges.
#pragma once

#include "lecture/shape.h"

// The vertices v_i in closed loops, one after another: the boundary, then any holes.
typedef struct {
    const Vec3 *vertices;
    const Vec3 *normals; // one for each vertex, or NULL
    const Vec2 *uvs;     // likewise
    const int *next;     // the vertex that each one's edge leads to; NULL for a single loop
    int count;
} Outline;

static inline int outline_next(const Outline *outline, int i) {
    return outline->next ? outline->next[i] : i + 1 < outline->count ? i + 1 : 0;
}

// Where a ray meets the plane n . x + D = 0. A parallel ray gives infinity or NaN.
static inline double plane_t(Vec3 n, double D, const Ray *ray) {
    return -(dot(n, ray->p) + D) / dot(n, ray->d);
}

// Leaves out one axis and keeps the others in cyclic order: yz, zx or xy.
static inline Vec2 project(Vec3 x, int axis) {
    return axis == 0 ? (Vec2){x.y, x.z} : axis == 1 ? (Vec2){x.z, x.x} : (Vec2){x.x, x.y};
}

// Method 1: the plane through edge i, with e_i = (v_i+1 - v_i) x n.
typedef struct {
    Vec3 e;
    double v_dot_e;
} EdgePlane;

// (x - v_i) . e_i, which is positive outside the edge.
static inline double edge_plane_at(const EdgePlane *plane, Vec3 x) {
    return dot(x, plane->e) - plane->v_dot_e;
}

// Method 2: the line through edge i, once it is projected.
typedef struct {
    double a, b, c;
} EdgeLine;

// e_i(u, v) = a_i u + b_i v + c_i, which is positive outside the edge.
static inline double edge_line_at(const EdgeLine *line, Vec2 x) {
    return line->a * x.u + line->b * x.v + line->c;
}

// For the concave methods: a projected edge, whose line is positive on its right.
typedef struct {
    Vec2 from, to;
    EdgeLine line;
} Edge;

#define METHOD_NAMES "auto|3d|2d|crossings|angle"
typedef enum { METHOD_AUTO, METHOD_3D, METHOD_2D, METHOD_CROSSINGS, METHOD_ANGLE } Method;

typedef struct {
    Shape shape;
    Vec3 n; // (A, B, C), at unit length
    double D;
    int axis; // where |n| is largest; the projection leaves it out
    Method method;
    int edge_count;
    const EdgePlane *planes; // the method has one of these three lists
    const EdgeLine *lines;
    const Edge *edges;
    const struct Bands *bands; // finds the edges that reach a given v
    double thickness;          // how far the vertices may lie from the plane
    Outline outline;
} Polygon;

extern const ShapeType POLYGON;

Vec3 projected_areas(const Outline *outline, int first);
bool edge_crosses(const Edge *edge, Vec2 x);
int count_crossings(const Polygon *polygon, Vec2 x);
int count_quarter_turns(const Polygon *polygon, Vec2 x);
