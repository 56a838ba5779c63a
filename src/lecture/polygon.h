// A ray against a polygon, and each inside test's value for one edge.
#pragma once

#include "lecture/polygon_setup.h"
#include "lecture/shape.h"
#include "math/ray.h"
#include "math/vec.h"

#include <stdbool.h>

// Method 1: (x - v_i) . e_i, which is positive outside the edge.
static inline double edge_plane_at(const EdgePlane *plane, Vec3 x) {
    return dot(x, plane->e) - plane->v_dot_e;
}

// Method 2: e_i(u, v) = a_i u + b_i v + c_i, which is positive outside the edge.
static inline double edge_line_at(const EdgeLine *line, Vec2 x) {
    return line->a * x.u + line->b * x.v + line->c;
}

// The crossings test: whether an edge crosses the half-line from x toward +u.
bool edge_crosses(const Edge *edge, Vec2 x);
// The angle test: how many quarter turns an edge makes about x, counterclockwise.
int edge_quarter_turns(const Edge *edge, Vec2 x);

// Whether the ray's point at t, which lies in the polygon's plane, is inside the polygon.
bool polygon_contains(const Polygon *polygon, const Ray *ray, double t);
// Whether that point is on an edge, for all that rounding lets us know.
bool is_on_an_edge(const Polygon *polygon, const Ray *ray, double t);

Crossings polygon_intersect(const Shape *shape, const Ray *ray);
Vec3 polygon_normal(const Shape *shape, Vec3 x, int face);

extern const ShapeType POLYGON;
