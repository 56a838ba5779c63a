// Reports a polygon's plane and area for `rt info`, and explains its point-in-polygon test for
// `rt trace`.
#include "engine/shapes/polygon/polygon_facts.h"

#include "base/number.h"
#include "engine/shapes/polygon/polygon_steps.h"
#include "lecture/polygon.h"
#include "lecture/polygon_setup.h"
#include "math/ray.h"

#include <math.h>

double outline_area(const Outline *outline, Vec3 n) {
    double area = 0;
    for (int first = 0; first < outline->count;) {
        const int count = outline_loop_count(outline, first);
        const Vec3 areas = projected_areas(outline->vertices + first, count);
        const double loop_area = 0.5 * fabs(dot(n, areas));
        area += first == 0 ? loop_area : -loop_area; // every loop after the first is a hole
        first += count;
    }
    return area;
}

void describe_outline(const Outline *outline, Report *out) {
    PolygonPlane plane = {0};
    find_plane(outline, &plane);
    report_number(out, "vertices", outline->count);
    REPORT_NUMBERS(out, "plane", XYZ_ARGS(plane.n), plane.D);
    report_number(out, "area", outline_area(outline, plane.n));
    report_string(out, "convexity", outline_is_convex(outline, plane.n) ? "convex" : "concave");
}

void describe_polygon(const Shape *shape, Report *out) {
    describe_outline(&((const Polygon *)shape)->outline, out);
}

void explain_polygon(const Shape *shape, Explanation *out) {
    const Polygon *polygon = (const Polygon *)shape;
    const Ray *ray = &out->ray;
    const double t = plane_t(polygon->n, polygon->D, ray);
    const PolygonVerdict verdict = {
        .t = t,
        .is_inside = polygon_intersect(shape, ray).count > 0,
        .decider = is_on_an_edge(polygon, ray, t) ? DECIDED_BY_EDGE_RULE : DECIDED_BY_METHOD,
    };
    explain_polygon_steps(out, polygon, verdict);
}
