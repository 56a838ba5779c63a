// Optional reading: the tie-breaking rule for a ray that hits a polygon exactly on an edge.
// Counting the edge as outside would leave a crack between two adjacent polygons, and counting it
// as inside would let the ray hit both.
#pragma once

#include "lecture/polygon_plane.h"
#include "lecture/polygon_setup.h"
#include "math/ray.h"
#include "math/scalar.h"
#include "math/vec.h"

#include <math.h>
#include <stdbool.h>

// Returns a bound on the error in the hit point p + t d, measured within the polygon's plane. If
// the plane is misplaced by h along its normal n, the hit moves along the ray by h / |n . d|, which
// is large for a grazing ray.
static inline double edge_margin(const Polygon *polygon, const Ray *ray, double t) {
    return (polygon->thickness + ray_error(ray, t)) / fabs(dot(polygon->n, ray->d));
}

// Returns whether x is within `margin` of both the edge's line and the edge's bounding rectangle.
static inline bool is_near_edge(const Edge *edge, Vec2 x, double margin) {
    const double distance = edge->line.a * x.u + edge->line.b * x.v + edge->line.c;
    if (!(fabs(distance) <= margin)) return false;
    const Vec2 a = edge->from;
    const Vec2 b = edge->to;
    return x.u >= min(a.u, b.u) - margin && x.u <= max(a.u, b.u) + margin &&
           x.v >= min(a.v, b.v) - margin && x.v <= max(a.v, b.v) + margin;
}

// Decides whether a ray that passes within rounding error of one of the polygon's edges hits the
// polygon. edge_rule.c describes the rule.
bool edge_rule(const Outline *outline, const Ray *ray);
