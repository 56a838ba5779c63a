// Chooses a polygon's point-in-polygon method, and precomputes its coefficients for each edge.
#include "lecture/polygon_setup.h"

#include "math/box.h"
#include "math/scalar.h"

#include <assert.h>
#include <math.h>

// For a polygon with more edges than this, the crossings test is faster than evaluating every
// edge's 2-D line equation (METHOD_2D).
enum { MAX_EDGES_FOR_2D = 12 };

// Returns the vector with its coordinate on `axis` set to 0.
static Vec3 flatten(Vec3 a, int axis) {
    *coord_pointer(&a, axis) = 0;
    return a;
}

// A counterclockwise polygon is convex if its boundary never turns right and winds around only once
// (a pentagram winds twice). If it winds once, then a walk around it changes between increasing
// and decreasing u only twice.
bool outline_is_convex(const Outline *outline, Vec3 n) {
    if (outline->next) return false; // a polygon with holes is not convex
    const int axis = dominant_axis(n);
    const int count = outline->count;
    const double orientation = copysign(1, coord(n, axis));
    const Vec3 *v = outline->vertices;
    Vec3 previous = {0, 0, 0};
    double last_du = 0;
    int reversals = 0;
    // Visit the edges twice. The first pass only initialises `previous` and `last_du` for edge 0.
    for (int i = 0; i < 2 * count; i++) {
        const Vec3 edge = flatten(sub(v[(i + 1) % count], v[i % count]), axis);
        if (is_zero(edge)) continue;
        const double du = coord(edge, next_axis(axis));
        if (i >= count) {
            const double left_turn = orientation * coord(cross(previous, edge), axis);
            if (left_turn < -ROUNDING * dot(previous, edge) / 4) return false;
            if (du * last_du < 0) reversals++;
        }
        previous = edge;
        if (du != 0) last_du = du;
    }
    return reversals <= 2;
}

Method usable_method(const Outline *outline, Vec3 n, Method wanted) {
    if (wanted == METHOD_AUTO)
        wanted = outline->count <= MAX_EDGES_FOR_2D ? METHOD_2D : METHOD_CROSSINGS;
    const bool needs_convex = wanted == METHOD_3D || wanted == METHOD_2D;
    return needs_convex && !outline_is_convex(outline, n) ? METHOD_CROSSINGS : wanted;
}

size_t bytes_per_edge(Method method) {
    if (method == METHOD_3D) return sizeof(EdgePlane);
    return method == METHOD_2D ? sizeof(EdgeLine) : sizeof(Edge);
}

// Moves x along `axis` onto the plane n . x + D = 0. Its 2-D projection does not change, so all the
// methods agree even on a polygon that is not quite planar.
static Vec3 move_onto_plane(Vec3 x, Vec3 n, double D, int axis) {
    *coord_pointer(&x, axis) -= (dot(n, x) + D) / coord(n, axis);
    return x;
}

// Returns the plane that contains an edge and is perpendicular to the polygon, with a normal e that
// points out of the polygon. The edge runs from the vertex v to v + along, and n is the polygon's
// normal.
static EdgePlane edge_plane_through(Vec3 v, Vec3 along, Vec3 n) {
    // With a unit normal, edge_plane_at() gives a distance, which edge_margin() can be compared to.
    const Vec3 e = unit(cross(along, n));
    return (EdgePlane){.e = e, .v_dot_e = dot(v, e)};
}

// Returns the line a u + b v + c = 0 through an edge. The expression is positive on the outer side:
// to the right of the edge if the polygon is counterclockwise, and to the left if it is clockwise.
static EdgeLine edge_line_through(Vec2 from, Vec2 to, bool is_clockwise) {
    if (is_clockwise) return edge_line_through(to, from, false);
    const double du = to.u - from.u;
    const double dv = to.v - from.v;
    const double size = sqrt(du * du + dv * dv);
    const double a = dv / size;
    const double b = -du / size;
    return (EdgeLine){.a = a, .b = b, .c = -(a * from.u + b * from.v)};
}

static void set_up_edges(Polygon *polygon, void *memory) {
    const Outline *outline = &polygon->outline;
    const Vec3 n = polygon->n;
    const int axis = polygon->axis;
    EdgePlane *planes = memory;
    EdgeLine *lines = memory;
    Edge *edges = memory;
    int count = 0;
    for (int i = 0; i < outline->count; i++) {
        const Vec3 v = outline->vertices[i];
        const Vec3 w = outline->vertices[outline_next(outline, i)];
        if (is_zero(flatten(sub(w, v), axis))) continue; // skip an edge of zero length
        const Vec2 from = project(v, axis);
        const Vec2 to = project(w, axis);
        if (polygon->method == METHOD_3D) {
            const Vec3 along = move_onto_plane(sub(w, v), n, 0, axis);
            planes[count] = edge_plane_through(move_onto_plane(v, n, polygon->D, axis), along, n);
        } else if (polygon->method == METHOD_2D) {
            const bool is_clockwise = coord(n, axis) < 0;
            lines[count] = edge_line_through(from, to, is_clockwise);
        } else {
            // The crossings and angle tests need a line that is positive to the right of the edge.
            const EdgeLine line = edge_line_through(from, to, false);
            edges[count] = (Edge){.from = from, .to = to, .line = line};
        }
        count++;
    }
    polygon->edges = memory;
    polygon->edge_count = count;
}

void polygon_set_up(Polygon *polygon, const Outline *outline, const PolygonPlane *plane,
                    Method method, void *edge_memory) {
    assert(method != METHOD_AUTO);
    polygon->outline = *outline;
    polygon->n = plane->n;
    polygon->D = plane->D;
    polygon->axis = dominant_axis(plane->n);
    polygon->method = method;
    polygon->thickness = 4 * plane->max_deviation + ROUNDING * box_max_norm(outline_box(outline));
    set_up_edges(polygon, edge_memory);
}
