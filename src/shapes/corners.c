// Normals and texture coordinates between a polygon's vertices.
#include "shapes/polygon.h"

// Sums over the vertices, each weighted.
typedef struct {
    Vec3 normal, bulge;
    Vec2 uv;
    double weight;
} Blend;

static inline void add_vertex(Blend *blend, const Outline *outline, int i, Vec3 x, double weight) {
    blend->weight += weight;
    if (outline->uvs) {
        blend->uv.u += weight * outline->uvs[i].u;
        blend->uv.v += weight * outline->uvs[i].v;
    }
    if (outline->normals) {
        // The bulge leads to the vertices' tangent planes (Hanika, "Hacking the shadow
        // terminator").
        const Vec3 n = outline->normals[i];
        blend->normal = add_scaled(blend->normal, n, weight);
        blend->bulge = add_scaled(blend->bulge, n, weight * dot(sub(outline->vertices[i], x), n));
    }
}

// Floater's mean value coordinates, which suit concave polygons too. On a triangle they are the
// barycentric ones, which are cheaper: each vertex weighs as the area opposite it.
static Blend blend_at(const Outline *outline, Vec3 n, Vec3 x) {
    Blend blend = {0};
    for (int i = 0; i < outline->count; i++) {
        const int j = outline_next(outline, i);
        const Vec3 a = sub(outline->vertices[i], x), b = sub(outline->vertices[j], x);
        const double area = dot(cross(a, b), n);
        if (outline->count == 3) {
            add_vertex(&blend, outline, outline_next(outline, j), x, area);
            continue;
        }
        const double to_a = length(a), to_b = length(b), denominator = to_a * to_b + dot(a, b);
        if (denominator <= ROUNDING * to_a * to_b) { // x is on this edge
            blend = (Blend){0};
            add_vertex(&blend, outline, i, x, to_b + DBL_MIN);
            add_vertex(&blend, outline, j, x, to_a);
            break;
        }
        const double tan_half_angle = area / denominator;
        add_vertex(&blend, outline, i, x, tan_half_angle / to_a);
        add_vertex(&blend, outline, j, x, tan_half_angle / to_b);
    }
    return blend;
}

void blend_normals(const Outline *outline, Vec3 n, Surface *surface) {
    const Blend blend = blend_at(outline, n, surface->point);
    if (blend.weight == 0) return;
    surface->shading = scale(blend.normal, 1 / blend.weight);
    surface->bulge = scale(blend.bulge, 1 / blend.weight);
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
    for (int i = 0; i < outline->count; i++) {
        extent = box_include(extent, vec3(dot(sub(v[i], x), right), dot(sub(v[i], x), up), 0));
    }
    return (Vec2){-extent.min.x / box_size(extent).x, -extent.min.y / box_size(extent).y};
}
