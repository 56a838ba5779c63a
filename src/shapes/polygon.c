// A polygon: meet its plane, then ask whether the point is inside.
#include "shapes/polygon.h"

#include "shapes/notes.h"
#include "shapes/primitives.h"

typedef struct {
    Shape shape;
    Vec3 n; // (A, B, C)
    double D;
    double thickness; // how far the vertices may lie from the plane, by warp or rounding
    InsideTest test;
    Outline outline;
} Polygon;

// The more the ray grazes the plane, the farther an error across it moves the point along it.
static double margin_at(const Polygon *polygon, const Ray *ray, double t) {
    return (polygon->thickness + ray_error(ray, t)) / fabs(dot(polygon->n, ray->d));
}

FLATTEN static void intersect(const Shape *shape, const Ray *ray, Search *search) {
    const Polygon *polygon = (const Polygon *)shape;
    const double t = plane_t(polygon->n, polygon->D, ray);
    if (!search_wants(search, t)) return;
    const Verdict verdict =
        inside_polygon(&polygon->test, ray_at(ray, t), margin_at(polygon, ray, t));
    if (verdict == INSIDE || (verdict == ON_EDGE && edge_rule(&polygon->outline, ray))) {
        report_hit(search, shape, t, 0);
    }
}

static void normal(const Shape *shape, const Hit *hit, Surface *surface) {
    (void)hit;
    const Polygon *polygon = (const Polygon *)shape;
    surface->normal = polygon->n;
    if (polygon->outline.normals) blend_normals(&polygon->outline, polygon->n, surface);
}

static Box bounds(const Shape *shape, Box region, bool solid) {
    (void)region, (void)solid;
    const Polygon *polygon = (const Polygon *)shape;
    return box_grow(box_of_points(polygon->outline.vertices, polygon->outline.count),
                    polygon->thickness);
}

static Vec2 uv(const Shape *shape, Vec3 x, Vec3 n) {
    return blend_uvs(&((const Polygon *)shape)->outline, n, x);
}

void describe_outline(const Outline *outline, Report *report) {
    const PlaneFit plane = outline_plane(outline);
    report_number(report, "vertices", outline->count);
    report_numbers(report, "plane", (double[]){VEC_PARTS(plane.n), plane.D}, 4);
    report_number(report, "area", outline_area(outline, plane.n));
    report_string(report, "convexity", outline_is_convex(outline, plane.n) ? "convex" : "concave");
}

static void describe(const Shape *shape, Report *report) {
    describe_outline(&((const Polygon *)shape)->outline, report);
}

static void explain(const Shape *shape, const Surface *surface, Notes *notes) {
    const Polygon *polygon = (const Polygon *)shape;
    const double margin = margin_at(polygon, &surface->own.ray, surface->own.t);
    note_plane(notes, polygon->n, polygon->D, surface);
    inside_explain(&polygon->test, own_point(surface), notes);
    if (inside_polygon(&polygon->test, own_point(surface), margin) == ON_EDGE) {
        text_add(&notes->text,
                 "on an edge, to within rounding: the shared-edge rule gives it to this polygon\n");
    }
}

static const ShapeType POLYGON = {"polygon", intersect, normal,  bounds,   NULL,
                                  uv,        describe,  explain, FORM_FLAT};

Shape *polygon_new(Arena *arena, const Outline *outline, const PlaneFit *plane, Method method) {
    const size_t count = (size_t)outline->count;
    Polygon *polygon = shape_new(arena, &POLYGON, sizeof(Polygon));
    polygon->n = plane->n;
    polygon->D = plane->D;
    polygon->thickness = 4 * plane->warp +
                         ROUNDING * box_magnitude(box_of_points(outline->vertices, outline->count));
    polygon->test = inside_prepare(arena, outline, plane, method);
    Outline *copy = &polygon->outline;
    copy->count = outline->count;
    copy->vertices = arena_copy(arena, outline->vertices, count, sizeof(Vec3));
    if (outline->normals) copy->normals = arena_copy(arena, outline->normals, count, sizeof(Vec3));
    if (outline->uvs) copy->uvs = arena_copy(arena, outline->uvs, count, sizeof(Vec2));
    if (outline->next) copy->next = arena_copy(arena, outline->next, count, sizeof(int));
    return &polygon->shape;
}
