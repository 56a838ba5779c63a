// Is a point of a polygon's plane inside it? The lecture's four ways.
#pragma once

#include "shapes/outline.h"
#include "shapes/shape.h"

#define METHOD_NAMES "auto|3d|2d|crossings|angle"
typedef enum { METHOD_AUTO, METHOD_3D, METHOD_2D, METHOD_CROSSINGS, METHOD_ANGLE } Method;

// Within rounding of an edge no method can be trusted, and edge_rule() decides.
typedef enum { OUTSIDE, INSIDE, ON_EDGE } Verdict;

// Method 1: the plane (x - v_i) . e_i = 0 through edge i, with v_i . e_i precomputed.
typedef struct {
    Vec3 e;
    double v_dot_e;
} EdgePlane;

// Method 2: e_i(u, v) = a u + b v + c, the distance outside the line of edge i.
typedef struct {
    double a, b, c;
} EdgeLine;

typedef struct {
    Vec2 from, to;
    EdgeLine line;
} Edge;

// What one method precomputes. Edges of no length are left out.
typedef struct {
    Method method;
    int axis; // the one that the projection leaves out
    int count;
    int slab_count;
    const EdgePlane *planes;
    const EdgeLine *lines;
    // For concave polygons the v range is cut into slabs, each with the edges that reach into it.
    const Edge *edges;
    const int *slab_start, *slab_edges;
    double v_low, slabs_per_unit;
    double slab_overlap; // an edge this near a slab is in it too
} InsideTest;

// inside_setup.c
InsideTest inside_prepare(Arena *arena, const Outline *outline, const PlaneFit *plane,
                          Method method);

static inline int slab_of(const InsideTest *test, double v) {
    return (int)clamp((v - test->v_low) * test->slabs_per_unit, 0, test->slab_count - 1);
}

// inside.c. `margin` is how uncertain x is.
Verdict inside_polygon(const InsideTest *test, Vec3 x, double margin);
void inside_explain(const InsideTest *test, Vec3 x, Notes *notes);

// edge_rule.c. Whether the ray's line goes through the polygon, decided so that a ray through an
// edge or vertex that polygons share crosses exactly one of them.
bool edge_rule(const Outline *outline, const Ray *ray);
