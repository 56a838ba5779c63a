// What follows from a polygon's vertices alone.
#include "shapes/polygons/polygons.h"

enum { FEW_VERTICES = 64 };

PlaneFit outline_plane(const Outline *outline) {
    const Vec3 *v = outline->vertices;
    const Vec3 areas = projected_areas(outline, 0);
    Vec3 fan = splat(0); // the normal of the largest triangle from vertex 0, at twice its area
    for (int i = 1; i + 1 < outline->count; i++) {
        const Vec3 own = cross(sub(v[i], v[0]), sub(v[i + 1], v[0]));
        if (dot(own, own) > dot(fan, fan)) fan = own;
    }
    // The two lobes of a bow tie wind opposite ways, and their areas cancel.
    const Vec3 n = length(areas) > 0.1 * length(fan) ? areas : fan;
    if (lies_on_a_line(n, outline_box(outline))) return (PlaneFit){0};

    const double size = length(n);
    PlaneFit plane = {.n = vec3(n.x / size, n.y / size, n.z / size)};
    double height = 0;
    for (int i = 0; i < outline->count; i++)
        height += dot(plane.n, sub(v[i], v[0])) / outline->count;
    plane.D = -dot(plane.n, v[0]) - height;
    for (int i = 0; i < outline->count; i++) {
        const double distance = fabs(dot(plane.n, sub(v[i], v[0])) - height);
        if (distance > plane.warp) plane = (PlaneFit){plane.n, plane.D, distance, i};
    }
    return plane;
}

// One stray vertex tilts a small polygon's plane, so try leaving each out. Where the rest is flat
// either way, as in a quadrilateral, blame the one that leaves it square to an axis.
int outline_stray(const Outline *outline, const PlaneFit *plane, double allowed, double *distance) {
    int stray = plane->farthest;
    *distance = plane->warp;
    if (outline->count > FEW_VERTICES || outline->next) return stray;
    double best_alignment = 0;
    for (int i = 0; i < outline->count; i++) {
        Vec3 rest[FEW_VERTICES];
        for (int k = 1; k < outline->count; k++)
            rest[k - 1] = outline->vertices[(i + k) % outline->count];
        const PlaneFit fit = outline_plane(&(Outline){rest, .count = outline->count - 1});
        if (fit.warp > allowed / 2 || magnitude(fit.n) <= best_alignment) continue;
        best_alignment = magnitude(fit.n);
        stray = i;
        *distance = fabs(dot(fit.n, outline->vertices[i]) + fit.D);
    }
    return stray;
}

double outline_area(const Outline *outline, Vec3 n) {
    double area = 0;
    for (int i = 0; i < outline->count; i++) {
        const int first = outline_next(outline, i);
        if (first > i) continue;
        area += (first == 0 ? 0.5 : -0.5) * fabs(dot(n, projected_areas(outline, first)));
    }
    return area;
}

// Convex if it never turns right, and goes round only once, which a pentagram does not.
bool outline_is_convex(const Outline *outline, Vec3 n) {
    if (outline->next) return false;
    const int axis = dominant_axis(n), count = outline->count;
    const double sense = copysign(1, coord(n, axis));
    const Vec3 *v = outline->vertices;
    Vec2 before = {0, 0};
    double last_du = 0;
    int reversals = 0;
    for (int i = 0; i < 2 * count; i++) { // the first lap only finds the edge before edge 0
        const Vec2 edge = project(sub(v[(i + 1) % count], v[i % count]), axis);
        if (edge.u == 0 && edge.v == 0) continue;
        if (i >= count) {
            const double left = sense * turn((Vec2){0, 0}, before, edge);
            if (left < -ROUNDING * (before.u * edge.u + before.v * edge.v) / 4) return false;
            reversals += edge.u * last_du < 0;
        }
        before = edge;
        if (edge.u != 0) last_du = edge.u;
    }
    return reversals <= 2;
}
