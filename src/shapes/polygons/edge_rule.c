// Neighbouring polygons have different planes and projections, so on their shared edge each rounds
// its own way: both may claim a ray, or neither. Here the vertices are instead projected along the
// ray (as in Woop, Benthin and Wald, "Watertight ray/triangle intersection", 2013). A shared
// vertex then lands on the same point for every polygon, and an exact crossings test is consistent.
#include "shapes/polygons/polygons.h"

// How uncertain the point is. The more the ray grazes the plane, the farther an error across the
// plane moves the point along it.
static double margin_at(const Polygon *polygon, const Ray *ray, double t) {
    return (polygon->thickness + ray_error(ray, t)) / fabs(dot(polygon->n, ray->d));
}

bool is_on_edge(const Polygon *polygon, const Ray *ray, double t, double e) {
    return fabs(e) <= margin_at(polygon, ray, t);
}

static bool is_near(const Edge *edge, Vec2 x, double margin) {
    const Vec2 a = edge->from, b = edge->to;
    if (!(fabs(edge_line_at(&edge->line, x)) <= margin)) return false;
    return x.u >= min(a.u, b.u) - margin && x.u <= max(a.u, b.u) + margin &&
           x.v >= min(a.v, b.v) - margin && x.v <= max(a.v, b.v) + margin;
}

bool is_on_any_edge(const Polygon *polygon, const Ray *ray, double t) {
    const Vec2 x = project(ray_at(ray, t), polygon->axis);
    const double margin = margin_at(polygon, ray, t);
    if (margin > polygon->bands->overlap) return true; // a near edge might be in another band
    const EdgeList level = edges_level_with(polygon, x.v);
    for (int i = 0; i < level.count; i++)
        if (is_near(&polygon->edges[level.index[i]], x, margin)) return true;
    return false;
}

// The ray becomes the point (0, 0).
static Vec2 seen_along(const Ray *ray, int axis, Vec3 vertex) {
    const Vec3 x = sub(vertex, ray->p);
    return project(add_scaled(x, ray->d, -coord(x, axis) / coord(ray->d, axis)), axis);
}

// The exact sign of a.u b.v - a.v b.u. fma() recovers what each product lost to rounding.
static double exact_cross(Vec2 a, Vec2 b) {
    const double left = a.u * b.v, right = a.v * b.u;
    return left != right ? left - right : fma(a.u, b.v, -left) - fma(a.v, b.u, -right);
}

RARELY bool edge_rule(const Outline *outline, const Ray *ray) {
    const int axis = dominant_axis(ray->d);
    bool inside = false;
    for (int i = 0; i < outline->count; i++) {
        const Vec2 a = seen_along(ray, axis, outline->vertices[i]);
        const Vec2 b = seen_along(ray, axis, outline->vertices[outline_next(outline, i)]);
        if ((a.v > 0) == (b.v > 0)) continue;
        // Always from the lower end to the upper, whichever way this polygon runs along the edge.
        if ((b.v > 0 ? exact_cross(a, b) : exact_cross(b, a)) > 0) inside = !inside;
    }
    return inside;
}
