#include "shapes/outline.h"

#include "base/error.h"

// Three decimals put a vertex up to 0.0009 off the true plane, and tilt the fitted one as much.
#define TYPED_WARP 0.002

enum { FEW_VERTICES = 64 };

// (A, B, C): twice the areas of the projections onto yz, zx and xy, of the loop that begins at
// vertex `first`. Measuring from that vertex keeps the digits of a polygon far from 0.
static Vec3 projected_areas(const Outline *outline, int first) {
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

// The normal of the largest triangle in a fan from vertex 0, at twice its area.
static Vec3 largest_fan_normal(const Outline *outline) {
    const Vec3 *v = outline->vertices;
    Vec3 best = splat(0);
    for (int i = 1; i + 1 < outline->count; i++) {
        const Vec3 n = cross(sub(v[i], v[0]), sub(v[i + 1], v[0]));
        if (dot(n, n) > dot(best, best)) best = n;
    }
    return best;
}

PlaneFit outline_plane(const Outline *outline) {
    const Vec3 *v = outline->vertices;
    const Box box = box_of_points(v, outline->count);
    const Vec3 areas = projected_areas(outline, 0), fan = largest_fan_normal(outline);
    // The two lobes of a bow tie wind opposite ways, and their areas cancel.
    const Vec3 n = length(areas) > 0.1 * length(fan) ? areas : fan;
    if (lies_on_a_line(n, box)) return (PlaneFit){0};

    const double size = length(n);
    PlaneFit plane = {.n = vec3(n.x / size, n.y / size, n.z / size)};
    double mean_height = 0;
    for (int i = 0; i < outline->count; i++)
        mean_height += dot(plane.n, sub(v[i], v[0])) / outline->count;
    plane.D = -dot(plane.n, v[0]) - mean_height;
    for (int i = 0; i < outline->count; i++) {
        const double distance = fabs(dot(plane.n, sub(v[i], v[0])) - mean_height);
        if (distance <= plane.warp) continue;
        plane.warp = distance;
        plane.farthest = i;
    }
    return plane;
}

// One stray vertex tilts a small polygon's plane, so try leaving each out. Where the rest is flat
// either way, as in a quadrilateral, blame the one that leaves it square to an axis.
static void find_stray(const Outline *outline, double allowed, int *stray, double *distance) {
    double best_alignment = 0;
    for (int i = 0; i < outline->count; i++) {
        Vec3 rest[FEW_VERTICES];
        for (int k = 1; k < outline->count; k++)
            rest[k - 1] = outline->vertices[(i + k) % outline->count];
        const PlaneFit plane =
            outline_plane(&(Outline){.vertices = rest, .count = outline->count - 1});
        if (plane.warp > allowed / 2 || magnitude(plane.n) <= best_alignment) continue;
        best_alignment = magnitude(plane.n);
        *stray = i;
        *distance = fabs(dot(plane.n, outline->vertices[i]) + plane.D);
    }
}

void outline_require_planar(const Outline *outline, const PlaneFit *plane) {
    const double size = largest(box_size(box_of_points(outline->vertices, outline->count)));
    const double allowed = clamp(TYPED_WARP, size / 1000, size / 50);
    if (plane->warp <= allowed) return;
    int stray = plane->farthest;
    double distance = plane->warp;
    if (outline->count <= FEW_VERTICES && !outline->next)
        find_stray(outline, allowed, &stray, &distance);
    fail("the polygon is not planar: vertex %d, " VEC_FORMAT
         ", is at distance %.3g from its plane; "
         "move that vertex, or split the polygon into triangles",
         stray, VEC_PARTS(outline->vertices[stray]), distance);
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
    const double sense = copysign(1, n.at[axis]);
    Vec2 before = {0, 0};
    double last_du = 0;
    int reversals = 0;
    for (int i = 0; i < 2 * count; i++) { // the first lap only finds the edge before edge 0
        const Vec2 edge =
            project(sub(outline->vertices[(i + 1) % count], outline->vertices[i % count]), axis);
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
