// Finds a polygon's plane equation from the areas of its projections onto the yz, zx and xy planes
// (Newell's method). The cross product of two consecutive edges would also give a normal, but it
// fails if those edges are collinear.
#include "lecture/polygon_plane.h"

#include "math/scalar.h"

#include <float.h>
#include <math.h>

// If a polygon's signed area is below this fraction of the area of one of its triangles, its
// clockwise and counterclockwise parts have cancelled, and the sum is not a reliable normal.
#define MIN_AREA_RATIO 0.1

// Newell's method: returns twice the signed areas of the polygon's projections onto the yz, zx and
// xy planes.
Vec3 projected_areas(const Vec3 *vertices, int count) {
    double A = 0, B = 0, C = 0;
    for (int i = 0; i < count; i++) {
        // The areas do not depend on the origin. Measuring from vertex 0 reduces rounding error.
        const Vec3 v = sub(vertices[i], vertices[0]);
        const Vec3 w = sub(vertices[i + 1 < count ? i + 1 : 0], vertices[0]);
        A += (v.y - w.y) * (v.z + w.z);
        B += (v.z - w.z) * (v.x + w.x);
        C += (v.x - w.x) * (v.y + w.y);
    }
    return vec3(A, B, C);
}

bool is_zero_area(Vec3 areas, Box box) {
    return max_norm(areas) <= DBL_EPSILON * box_max_norm(box) * largest(box_size(box));
}

// Returns the polygon's unnormalised normal, which is usually the result of projected_areas(). In a
// self-intersecting polygon such as a bow tie, the signed areas can cancel. The normal is then
// taken from the largest triangle in the fan around vertex 0.
static Vec3 area_normal(const Outline *outline) {
    const Vec3 *v = outline->vertices;
    const Vec3 areas = projected_areas(v, outline_loop_count(outline, 0));
    Vec3 best = splat(0);
    for (int i = 1; i + 1 < outline->count; i++) {
        const Vec3 triangle = cross(sub(v[i], v[0]), sub(v[i + 1], v[0]));
        if (dot(triangle, triangle) > dot(best, best)) best = triangle;
    }
    return length(areas) > MIN_AREA_RATIO * length(best) ? areas : best;
}

bool find_plane(const Outline *outline, PolygonPlane *plane) {
    const Vec3 *v = outline->vertices;
    const Vec3 areas = area_normal(outline);
    if (is_zero_area(areas, outline_box(outline))) return false;
    const double size = length(areas);
    const Vec3 n = vec3(areas.x / size, areas.y / size, areas.z / size);

    // Vertices from a scene file are seldom exactly coplanar, so the offset D in n . x + D = 0 is
    // chosen to put the plane through their mean, rather than through vertex 0.
    double mean_height = 0;
    for (int i = 0; i < outline->count; i++)
        mean_height += dot(n, sub(v[i], v[0])) / outline->count;
    double max_deviation = 0;
    for (int i = 0; i < outline->count; i++)
        max_deviation = max(fabs(dot(n, sub(v[i], v[0])) - mean_height), max_deviation);
    *plane =
        (PolygonPlane){.n = n, .D = -dot(n, v[0]) - mean_height, .max_deviation = max_deviation};
    return true;
}
