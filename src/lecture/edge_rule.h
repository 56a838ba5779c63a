// Optional reading: the rule for a point on an edge. There, "< 0" would leave a crack between two
// polygons, and "<= 0" would count both.
#pragma once

#include "lecture/polygon_plane.h"
#include "lecture/polygon_setup.h"
#include "math/ray.h"
#include "math/scalar.h"
#include "math/vec.h"

#include <math.h>
#include <stdbool.h>

// How uncertain the ray's point at t is. The more the ray grazes the plane, the farther an error
// across the plane moves the point along it.
static inline double edge_margin(const Polygon *polygon, const Ray *ray, double t) {
    return (polygon->thickness + ray_error(ray, t)) / fabs(dot(polygon->n, ray->d));
}

// Whether x is within `margin` of the edge's line, and not past its ends.
static inline bool is_near_edge(const Edge *edge, Vec2 x, double margin) {
    const double distance = edge->line.a * x.u + edge->line.b * x.v + edge->line.c;
    if (!(fabs(distance) <= margin)) return false;
    const Vec2 a = edge->from;
    const Vec2 b = edge->to;
    return x.u >= min(a.u, b.u) - margin && x.u <= max(a.u, b.u) + margin &&
           x.v >= min(a.v, b.v) - margin && x.v <= max(a.v, b.v) + margin;
}

// Whether the ray's line goes through the polygon, decided so that a ray through an edge or vertex
// that polygons share crosses exactly one of them.
bool edge_rule(const Outline *outline, const Ray *ray);
