// Ray and polygon: meet the plane, then ask whether the point is inside.
#include "lecture/polygon.h"
#include "shapes/polygons/polygons.h"

// (A, B, C): twice the areas of the projections onto yz, zx and xy, of the loop that begins at
// vertex `first`. Areas are the same from any origin, so they are measured from that vertex.
Vec3 projected_areas(const Outline *outline, int first) {
    double A = 0, B = 0, C = 0;
    int i = first;
    do {
        const int next = outline_next(outline, i);
        const Vec3 v = sub(outline->vertices[i], outline->vertices[first]);
        const Vec3 w = sub(outline->vertices[next], outline->vertices[first]);
        A += (v.y - w.y) * (v.z + w.z);
        B += (v.z - w.z) * (v.x + w.x);
        C += (v.x - w.x) * (v.y + w.y);
        i = next;
    } while (i != first);
    return vec3(A, B, C);
}

// Method 1, in 3-D: x is inside if (x - v_i) . e_i < 0 for all i, so if the largest is.
static double largest_edge_plane(const Polygon *polygon, Vec3 x) {
    double e = -INFINITY;
    for (int i = 0; i < polygon->edge_count; i++) e = max(e, edge_plane_at(&polygon->planes[i], x));
    return e;
}

// Method 2, in 2-D: x is inside if e_i(u, v) < 0 for all i, so if the largest is.
static double largest_edge_line(const Polygon *polygon, Vec2 x) {
    double e = -INFINITY;
    for (int i = 0; i < polygon->edge_count; i++) e = max(e, edge_line_at(&polygon->lines[i], x));
    return e;
}

// Whether an edge crosses the half-line from x toward +u. It does if its ends lie either side of
// v, and x is on the left of an edge that runs up or the right of one that runs down.
bool edge_crosses(const Edge *edge, Vec2 x) {
    const bool from_above = edge->from.v > x.v, to_above = edge->to.v > x.v;
    return (from_above != to_above) & ((edge_line_at(&edge->line, x) < 0) == to_above);
}

// Haines' crossings test, for any polygon: x is inside if the count is odd.
int count_crossings(const Polygon *polygon, Vec2 x) {
    const EdgeList level = edges_level_with(polygon, x.v);
    int crossings = 0;
    for (int i = 0; i < level.count; i++)
        crossings += edge_crosses(&polygon->edges[level.index[i]], x);
    return crossings;
}

// 0 to 3, counterclockwise about x.
static int quadrant(Vec2 vertex, Vec2 x) {
    if (vertex.v > x.v) return vertex.u > x.u ? 0 : 1;
    return vertex.u > x.u ? 3 : 2;
}

// Weiler's incremental angle test, for any polygon: add up the quarter turns that the boundary
// makes about x. It is inside if they come to an odd number of whole turns.
int count_quarter_turns(const Polygon *polygon, Vec2 x) {
    int quarters = 0;
    for (const Edge *edge = polygon->edges; edge < polygon->edges + polygon->edge_count; edge++) {
        const int step = (quadrant(edge->to, x) - quadrant(edge->from, x) + 4) % 4;
        if (step == 1) quarters += 1;
        if (step == 3) quarters -= 1;
        if (step == 2) quarters += edge_line_at(&edge->line, x) < 0 ? 2 : -2; // which side of x?
    }
    return quarters;
}

// On an edge no test can be trusted, so edge_rule() gives the point to one of the polygons there.
static bool is_inside(const Polygon *polygon, const Ray *ray, double t) {
    const Vec3 x = ray_at(ray, t);
    const Vec2 uv = project(x, polygon->axis);
    if (polygon->method == METHOD_3D || polygon->method == METHOD_2D) {
        const double e = polygon->method == METHOD_3D ? largest_edge_plane(polygon, x)
                                                      : largest_edge_line(polygon, uv);
        return is_on_edge(polygon, ray, t, e) ? edge_rule(&polygon->outline, ray) : e < 0;
    }
    if (is_on_any_edge(polygon, ray, t)) return edge_rule(&polygon->outline, ray);
    if (polygon->method == METHOD_ANGLE) return count_quarter_turns(polygon, uv) / 4 % 2 != 0;
    return count_crossings(polygon, uv) % 2 != 0;
}

static Crossings intersect(const Shape *shape, const Ray *ray) {
    const Polygon *polygon = (const Polygon *)shape;
    const double t = plane_t(polygon->n, polygon->D, ray);
    if (t > 0 && t < INFINITY && is_inside(polygon, ray, t)) return (Crossings){1, .t = {t}};
    return NO_CROSSINGS;
}

static Vec3 normal(const Shape *shape, Vec3 x, int face) {
    (void)x, (void)face;
    return ((const Polygon *)shape)->n;
}

const ShapeType POLYGON = {"polygon",        intersect,  normal,
                           polygon_refine,   polygon_uv, .bounds = polygon_bounds,
                           .form = FORM_FLAT};
