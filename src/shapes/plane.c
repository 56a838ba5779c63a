// The plane n . x + D = 0. Its inside is the half-space behind n.
#include "shapes/notes.h"
#include "shapes/primitives.h"
#include "shapes/quadric.h"

typedef struct {
    Shape shape;
    Vec3 n;
    double D;
} Plane;

static void intersect(const Shape *shape, const Ray *ray, Search *search) {
    const Plane *plane = (const Plane *)shape;
    report_hit(search, shape, plane_t(plane->n, plane->D, ray), 0);
}

static void normal(const Shape *shape, const Hit *hit, Surface *surface) {
    (void)hit;
    surface->normal = ((const Plane *)shape)->n;
}

static Box bounds(const Shape *shape, Box region, bool solid) {
    const Plane *plane = (const Plane *)shape;
    const Mat4 Q = quadric_of_plane(plane->n, plane->D);
    return quadric_bounds(&Q, region, solid);
}

static bool inside(const Shape *shape, Vec3 x) {
    const Plane *plane = (const Plane *)shape;
    return dot(plane->n, x) + plane->D < 0;
}

static void describe(const Shape *shape, Report *report) {
    const Plane *plane = (const Plane *)shape;
    report_numbers(report, "plane", (double[]){VEC_PARTS(plane->n), plane->D}, 4);
}

static void explain(const Shape *shape, const Surface *surface, Notes *notes) {
    const Plane *plane = (const Plane *)shape;
    note_plane(notes, plane->n, plane->D, surface);
}

static const ShapeType PLANE = {"plane", intersect, normal,  bounds,   inside,
                                NULL,    describe,  explain, FORM_FLAT};

Shape *plane_new(Arena *arena, Vec3 point, Vec3 n) {
    Plane *plane = shape_new(arena, &PLANE, sizeof(Plane));
    plane->n = unit(n);
    plane->D = -dot(plane->n, point);
    return &plane->shape;
}
