// A polygon of three vertices, with nothing precomputed: a mesh has millions.
#include "shapes/polygons/polygons.h"

// (A, B, C), at twice the triangle's area.
static Vec3 area_normal(const Vec3 v[3]) { return cross(sub(v[1], v[0]), sub(v[2], v[0])); }

// Each edge test is a triple scalar product of the edge, the ray and the way from one to the other,
// as in the lecture's footnote to method 1. Its sign is that of e_i, and it needs no division.
TriangleTest triangle_test(const Triangle *triangle, const Ray *ray) {
    const Vec3 *v = triangle->v, n = area_normal(v), to_v0 = sub(v[0], ray->p),
               moment = cross(to_v0, ray->d);
    const double n_dot_d = dot(n, ray->d), side = copysign(1, n_dot_d);
    const double e0 = side * dot(sub(v[1], v[0]), moment), e2 = side * dot(sub(v[0], v[2]), moment);
    const double e1 = -fabs(n_dot_d) - e0 - e2; // the three areas make up the whole
    const double margin = ROUNDING * (magnitude(to_v0) + triangle->size) * triangle->size;
    return (TriangleTest){n, to_v0, n_dot_d, vec3(e0, e1, e2), margin};
}

FLATTEN static Crossings intersect(const Shape *shape, const Ray *ray) {
    const Triangle *triangle = (const Triangle *)shape;
    const TriangleTest test = triangle_test(triangle, ray);
    const double e = largest(test.e);
    if (e > test.margin) return NO_CROSSINGS;
    if (e >= -test.margin && !edge_rule(&(Outline){.vertices = triangle->v, .count = 3}, ray))
        return NO_CROSSINGS;
    return (Crossings){1, .t = {dot(test.n, test.to_v0) / test.n_dot_d}};
}

static Outline unpack(const Triangle *triangle, Vec3 normals[3], Vec2 uvs[3]) {
    const float *next = triangle->corners;
    if (!triangle->has_normals) normals = NULL;
    for (int i = 0; normals && i < 3; i++, next += 3) normals[i] = vec3(next[0], next[1], next[2]);
    for (int i = 0; triangle->has_uvs && i < 3; i++, next += 2) uvs[i] = (Vec2){next[0], next[1]};
    return (Outline){triangle->v, normals, triangle->has_uvs ? uvs : NULL, NULL, 3};
}

static Vec3 normal(const Shape *shape, UNUSED Vec3 x, UNUSED int face) {
    return area_normal(((const Triangle *)shape)->v);
}

static void refine(const Shape *shape, Surface *at) {
    const Triangle *triangle = (const Triangle *)shape;
    at->error += ROUNDING * triangle->size;
    if (!triangle->has_normals) return;
    const Outline outline = unpack(triangle, (Vec3[3]){0}, (Vec2[3]){0});
    blend_normals(&outline, at);
}

static Box bounds(const Shape *shape, UNUSED Box region, UNUSED bool solid) {
    return box_of_points(((const Triangle *)shape)->v, 3);
}

static Vec2 uv(const Shape *shape, Vec3 x, Vec3 n) {
    const Outline outline = unpack((const Triangle *)shape, (Vec3[3]){0}, (Vec2[3]){0});
    return blend_uvs(&outline, n, x);
}

static const ShapeType TRIANGLE = {"triangle", intersect,        normal,           refine,
                                   uv,         .bounds = bounds, .form = FORM_FLAT};

Shape *triangle_new(Arena *arena, const Outline *outline) {
    const Vec3 *v = outline->vertices, n = area_normal(v);
    const Box box = box_of_points(v, 3);
    if (lies_on_a_line(n, box)) return NULL;
    const size_t floats = (outline->normals ? 9U : 0) + (outline->uvs ? 6U : 0);
    Triangle *triangle = arena_alloc(arena, 1, sizeof(Triangle) + floats * sizeof(float));
    *triangle = (Triangle){.shape.type = &TRIANGLE, .v = {v[0], v[1], v[2]}};
    triangle->size = (float)largest(box_size(box));
    triangle->has_normals = outline->normals != NULL;
    triangle->has_uvs = outline->uvs != NULL;
    float *next = triangle->corners;
    for (int i = 0; outline->normals && i < 9; i++)
        *next++ = (float)coord(outline->normals[i / 3], i % 3);
    for (int i = 0; outline->uvs && i < 3; i++) {
        *next++ = (float)outline->uvs[i].u;
        *next++ = (float)outline->uvs[i].v;
    }
    return &triangle->shape;
}
