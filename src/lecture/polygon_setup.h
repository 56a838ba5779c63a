// The polygon data structure, with the coefficients that are precomputed before ray casting begins.
#pragma once

#include "lecture/polygon_plane.h"
#include "lecture/shape.h"
#include "math/vec.h"

#include <stdbool.h>
#include <stddef.h>

// For method 1 (3-D edge planes): the plane that contains edge i and is perpendicular to the
// polygon. Edge i runs from vertex v_i to v_i+1, and n is the polygon's normal.
typedef struct {
    Vec3 e;         // the edge's outward normal e_i, in the direction of (v_i+1 - v_i) x n
    double v_dot_e; // the plane's offset: the dot product of vertex v_i and the normal e_i
} EdgePlane;

// For method 2 (2-D edge lines): the line a u + b v + c = 0 through the projection of edge i.
typedef struct {
    double a, b, c;
} EdgeLine;

// For the crossings and angle tests: an edge projected to 2-D. Its line equation is positive to the
// right of the edge.
typedef struct {
    Vec2 from, to;
    EdgeLine line;
} Edge;

// The point-in-polygon methods.
typedef enum {
    METHOD_AUTO,      // let usable_method() choose
    METHOD_3D,        // one 3-D plane per edge (the lecture's method 1); convex polygons only
    METHOD_2D,        // one 2-D line per edge (the lecture's method 2); convex polygons only
    METHOD_CROSSINGS, // Haines' crossings test, for any polygon
    METHOD_ANGLE,     // Weiler's incremental angle test, for any polygon
} Method;

typedef struct {
    Shape shape;
    Vec3 n; // the unit normal (A, B, C) of the plane n . x + D = 0
    double D;
    int axis; // the axis on which |n| is largest; the projection to 2-D drops this coordinate
    Method method;
    int edge_count;
    union {
        const EdgePlane *planes; // for METHOD_3D
        const EdgeLine *lines;   // for METHOD_2D
        const Edge *edges;       // for METHOD_CROSSINGS and METHOD_ANGLE
    };
    double thickness; // a bound on the vertices' distance from the plane, including rounding error
    Outline outline;
} Polygon;

bool outline_is_convex(const Outline *outline, Vec3 n);
// Returns the method to use: `wanted`, or the crossings test if `wanted` requires a convex polygon
// and this one is not. METHOD_AUTO selects METHOD_2D for a convex polygon with few edges.
Method usable_method(const Outline *outline, Vec3 n, Method wanted);
// Returns the number of bytes of precomputed data that the method needs for each edge.
size_t bytes_per_edge(Method method);

// Initialises every member of the polygon except `shape`. `method` must come from usable_method(),
// and `edge_memory` must hold bytes_per_edge(method) bytes for each vertex. That memory and the
// outline's arrays must outlive the polygon.
void polygon_set_up(Polygon *polygon, const Outline *outline, const PolygonPlane *plane,
                    Method method, void *edge_memory);
