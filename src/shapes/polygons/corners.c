// What is given at a polygon's vertices: their box, and normals and (u, v) between them.
#include "shapes/polygons/polygons.h"

// Sums over the vertices, each weighted.
typedef struct {
    Vec3 normal, bulge;
    Vec2 uv;
    double weight;
    double hollow, least_cosine; // these two are extremes, not sums
} Blend;

// The bulge leads out to those of the vertices' tangent planes that lie on the ray's side of x
// (Hanika, "Hacking the shadow terminator"). Where a plane lies on the other side, the surface is
// hollow, and the facets around stand above it by as much, or half as much again.
static inline void add_vertex(Blend *blend, const Outline *outline, int i, Vec3 x, Vec3 side,
                              double weight) {
    blend->weight += weight;
    if (outline->uvs) {
        blend->uv.u += weight * outline->uvs[i].u;
        blend->uv.v += weight * outline->uvs[i].v;
    }
    if (outline->normals) {
        const Vec3 n = outline->normals[i];
        const double height = dot(sub(outline->vertices[i], x), n);
        blend->normal = add_scaled(blend->normal, n, weight);
        const double cosine = dot(n, side), outward = cosine < 0 ? -height : height;
        if (outward > 0) blend->bulge = add_scaled(blend->bulge, n, weight * height);
        blend->hollow = max(blend->hollow, -outward);
        blend->least_cosine = min(blend->least_cosine, fabs(cosine));
    }
}

// Floater's mean value coordinates, which suit concave polygons too. On a triangle they are the
// barycentric ones, which are cheaper: each vertex weighs as the area opposite it. The unit normal
// n is the one on the side that is seen.
static Blend blend_at(const Outline *outline, Vec3 n, Vec3 x) {
    Blend blend = {.least_cosine = 1};
    for (int i = 0; i < outline->count; i++) {
        const int j = outline_next(outline, i);
        const Vec3 a = sub(outline->vertices[i], x), b = sub(outline->vertices[j], x);
        const double area = dot(cross(a, b), n);
        if (outline->count == 3) {
            add_vertex(&blend, outline, outline_next(outline, j), x, n, area);
            continue;
        }
        const double to_a = length(a), to_b = length(b), denominator = to_a * to_b + dot(a, b);
        if (denominator <= ROUNDING * to_a * to_b) { // x is on this edge
            blend = (Blend){.least_cosine = 1};
            add_vertex(&blend, outline, i, x, n, to_b + DBL_MIN);
            add_vertex(&blend, outline, j, x, n, to_a);
            break;
        }
        const double tan_half_angle = area / denominator;
        add_vertex(&blend, outline, i, x, n, tan_half_angle / to_a);
        add_vertex(&blend, outline, j, x, n, tan_half_angle / to_b);
    }
    return blend;
}

void blend_normals(const Outline *outline, Surface *at) {
    const Vec3 outward = unit(at->own.outward);
    const Vec3 n = dot(outward, at->own.ray.d) > 0 ? negate(outward) : outward;
    const Blend blend = blend_at(outline, n, at->x);
    if (blend.weight == 0) return;
    at->blended = true;
    at->n = scale(blend.normal, 1 / blend.weight);
    at->bulge = add_scaled(scale(blend.bulge, 1 / blend.weight), n, 1.5 * blend.hollow);
    at->coarseness = 1 - blend.least_cosine;
}

Vec2 blend_uvs(const Outline *outline, Vec3 n, Vec3 x) {
    if (outline->uvs) {
        const Blend blend = blend_at(outline, n, x);
        return (Vec2){blend.uv.u / blend.weight, blend.uv.v / blend.weight};
    }
    const Vec3 *v = outline->vertices;
    Vec3 right = splat(0);
    for (int i = 1; i < outline->count && magnitude(right) == 0; i++) right = sub(v[i], v[0]);
    const Vec3 up = cross(n, right);
    Box extent = box_empty();
    for (int i = 0; i < outline->count; i++)
        extent = box_include(extent, vec3(dot(sub(v[i], x), right), dot(sub(v[i], x), up), 0));
    return (Vec2){-extent.min.x / box_size(extent).x, -extent.min.y / box_size(extent).y};
}

void polygon_refine(const Shape *shape, Surface *at) {
    const Outline *outline = &((const Polygon *)shape)->outline;
    if (outline->normals) blend_normals(outline, at);
}

Vec2 polygon_uv(const Shape *shape, Vec3 x, Vec3 n) {
    return blend_uvs(&((const Polygon *)shape)->outline, n, x);
}

Box polygon_bounds(const Shape *shape, UNUSED Box region, UNUSED bool solid) {
    const Polygon *polygon = (const Polygon *)shape;
    return box_grow(outline_box(&polygon->outline), polygon->thickness);
}
