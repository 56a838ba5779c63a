// What is computed for a polygon before any ray is cast.
#pragma once

#include "lecture/polygon_plane.h"
#include "lecture/shape.h"
#include "math/vec.h"

#include <stdbool.h>
#include <stddef.h>

// Method 1: the plane through edge i, at right angles to the polygon.
typedef struct {
    Vec3 e; // e_i = (v_i+1 - v_i) x n, at unit length
    double v_dot_e;
} EdgePlane;

// Method 2: the line a u + b v + c = 0 through edge i, once it is projected.
typedef struct {
    double a, b, c;
} EdgeLine;

// For the two concave methods: a projected edge, whose line is positive on its right.
typedef struct {
    Vec2 from, to;
    EdgeLine line;
} Edge;

typedef enum { METHOD_AUTO, METHOD_3D, METHOD_2D, METHOD_CROSSINGS, METHOD_ANGLE } Method;

typedef struct {
    Shape shape;
    Vec3 n; // the plane is n . x + D = 0
    double D;
    int axis; // where |n| is largest; the projection leaves it out
    Method method;
    int edge_count;
    union {
        const EdgePlane *planes; // for METHOD_3D
        const EdgeLine *lines;   // for METHOD_2D
        const Edge *edges;       // for the other two
    };
    double thickness; // how far the vertices may lie from the plane
    Outline outline;
} Polygon;

// Twice the signed area of the triangle abc: positive if it runs counterclockwise.
static inline double turn(Vec2 a, Vec2 b, Vec2 c) {
    return (b.u - a.u) * (c.v - a.v) - (b.v - a.v) * (c.u - a.u);
}

bool outline_is_convex(const Outline *outline, Vec3 n);
// The method that is wanted, if it suits this polygon, and otherwise the crossings test.
Method usable_method(const Outline *outline, Vec3 n, Method wanted);
// How many bytes a method keeps for each edge.
size_t edge_size(Method method);

// Fills in all but the polygon's Shape. The method must be usable, and `edge_memory` must have room
// for one edge for each vertex. The polygon goes on using that memory, and the outline's.
void polygon_set_up(Polygon *polygon, const Outline *outline, const PolygonPlane *plane,
                    Method method, void *edge_memory);
