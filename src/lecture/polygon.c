// Ray-polygon intersection: intersect the ray with the polygon's plane, then test whether that
// point is inside the polygon, by one of four point-in-polygon methods.
#include "lecture/polygon.h"

#include "lecture/edge_rule.h"
#include "lecture/polygon_plane.h"
#include "math/scalar.h"

#include <math.h>

// Method 1 (work in 3-D): returns the maximum of (x - v_i) . e_i over all edges i, where v_i is the
// edge's first vertex and e_i its outward normal. The point x is inside the convex polygon if the
// maximum is negative.
static double largest_edge_plane(const Polygon *polygon, Vec3 x) {
    double e = -INFINITY;
    for (int i = 0; i < polygon->edge_count; i++) e = max(e, edge_plane_at(&polygon->planes[i], x));
    return e;
}

// Method 2 (project to 2-D): returns the maximum over all edges i of the edge's line equation,
// a_i u + b_i v + c_i. The point x = (u, v) is inside the convex polygon if the maximum is
// negative.
static double largest_edge_line(const Polygon *polygon, Vec2 x) {
    double e = -INFINITY;
    for (int i = 0; i < polygon->edge_count; i++) e = max(e, edge_line_at(&polygon->lines[i], x));
    return e;
}

// An edge crosses the half-line from x in the +u direction if one endpoint is above x and the other
// is not, and x is to the left of an upward edge or to the right of a downward edge, looking along
// the edge.
bool edge_crosses_half_line(const Edge *edge, Vec2 x) {
    const bool starts_above = edge->from.v > x.v;
    const bool ends_above = edge->to.v > x.v;
    const bool x_is_left = edge_line_at(&edge->line, x) < 0;
    return starts_above != ends_above && x_is_left == ends_above;
}

// Haines' crossings test, which also works for concave polygons: counts the edges that cross the
// half-line from x in the +u direction. The point x is inside if the count is odd.
static int count_crossings(const Polygon *polygon, Vec2 x) {
    int crossings = 0;
    for (int i = 0; i < polygon->edge_count; i++)
        if (edge_crosses_half_line(&polygon->edges[i], x)) crossings++;
    return crossings;
}

// Returns the quadrant around x that contains the vertex, numbered 0 to 3 counterclockwise.
static int quadrant(Vec2 vertex, Vec2 x) {
    if (vertex.v > x.v) return vertex.u > x.u ? 0 : 1;
    return vertex.u > x.u ? 3 : 2;
}

int edge_quarter_turns(const Edge *edge, Vec2 x) {
    switch ((quadrant(edge->to, x) - quadrant(edge->from, x) + 4) % 4) {
    case 1: return 1;
    case 3: return -1;
    case 2: // the edge ends in the opposite quadrant, so the sign depends on which side x is on
        return edge_line_at(&edge->line, x) < 0 ? 2 : -2;
    default: return 0;
    }
}

// Weiler's incremental angle test, which also works for concave polygons: returns the winding
// number of the boundary around x. The point x is inside if that number is odd.
static int count_turns(const Polygon *polygon, Vec2 x) {
    int quarters = 0;
    for (int i = 0; i < polygon->edge_count; i++)
        quarters += edge_quarter_turns(&polygon->edges[i], x);
    return quarters / 4;
}

static bool is_convex_method(Method method) { return method == METHOD_3D || method == METHOD_2D; }

// For a convex polygon, returns how far x is outside the edge that it is farthest outside, by the
// polygon's method (METHOD_3D or METHOD_2D). The result is negative if x is inside the polygon.
static double largest_edge_test(const Polygon *polygon, Vec3 x) {
    if (polygon->method == METHOD_3D) return largest_edge_plane(polygon, x);
    return largest_edge_line(polygon, project(x, polygon->axis));
}

bool is_on_an_edge(const Polygon *polygon, const Ray *ray, double t) {
    const Vec3 x = ray_at(ray, t);
    const double margin = edge_margin(polygon, ray, t);
    if (is_convex_method(polygon->method)) return fabs(largest_edge_test(polygon, x)) <= margin;
    const Vec2 uv = project(x, polygon->axis);
    for (int i = 0; i < polygon->edge_count; i++)
        if (is_near_edge(&polygon->edges[i], uv, margin)) return true;
    return false;
}

// Within rounding error of an edge, every point-in-polygon method is unreliable. There, edge_rule()
// decides instead.
bool polygon_contains(const Polygon *polygon, const Ray *ray, double t) {
    const Vec3 x = ray_at(ray, t);
    if (is_convex_method(polygon->method)) {
        const double e = largest_edge_test(polygon, x);
        return fabs(e) <= edge_margin(polygon, ray, t) ? edge_rule(&polygon->outline, ray) : e < 0;
    }
    if (is_on_an_edge(polygon, ray, t)) return edge_rule(&polygon->outline, ray);
    const Vec2 uv = project(x, polygon->axis);
    if (polygon->method == METHOD_ANGLE) return count_turns(polygon, uv) % 2 != 0;
    return count_crossings(polygon, uv) % 2 != 0;
}

Crossings polygon_intersect(const Shape *shape, const Ray *ray) {
    const Polygon *polygon = (const Polygon *)shape;
    const double t = plane_t(polygon->n, polygon->D, ray);
    if (t > 0 && t < INFINITY && polygon_contains(polygon, ray, t)) return one_crossing(t);
    return NO_CROSSINGS;
}

Vec3 polygon_normal(const Shape *shape, Vec3 x, int face) {
    (void)x;
    (void)face;
    return ((const Polygon *)shape)->n;
}

const ShapeType POLYGON = {
    .name = "polygon",
    .intersect = polygon_intersect,
    .normal = polygon_normal,
};
