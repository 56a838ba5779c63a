// The sphere |x - center|^2 = r^2: the quadric Q = diag(1, 1, 1, -r^2), with its zeros left out.
#include "shapes/notes.h"
#include "shapes/primitives.h"

typedef struct {
    Shape shape;
    Vec3 center;
    double radius;
} Sphere;

// From the ray's closest point to the centre, d . p is 0 and so is b.
static Quadratic along_ray(const Sphere *sphere, const Ray *ray) {
    const Vec3 from_center = sub(ray->p, sphere->center);
    const double t0 = -dot(from_center, ray->d);
    const Vec3 p = add_scaled(from_center, ray->d, t0);
    return (Quadratic){1, 0, dot(p, p) - sphere->radius * sphere->radius, t0};
}

static void intersect(const Shape *shape, const Ray *ray, Search *search) {
    const Quadratic f = along_ray((const Sphere *)shape, ray);
    if (f.c > 0) return;
    const double half_chord = sqrt(-f.c);
    report_hit(search, shape, f.t0 - half_chord, 0);
    report_hit(search, shape, f.t0 + half_chord, 0);
}

static void normal(const Shape *shape, const Hit *hit, Surface *surface) {
    (void)hit;
    const Sphere *sphere = (const Sphere *)shape;
    surface->normal = sub(surface->point, sphere->center);
    surface->error += ROUNDING * sphere->radius;
}

static Box bounds(const Shape *shape, Box region, bool solid) {
    (void)region, (void)solid;
    const Sphere *sphere = (const Sphere *)shape;
    return box_around(sphere->center, splat(sphere->radius));
}

static bool inside(const Shape *shape, Vec3 x) {
    const Sphere *sphere = (const Sphere *)shape;
    return length(sub(x, sphere->center)) < sphere->radius;
}

static void describe(const Shape *shape, Report *report) {
    const Sphere *sphere = (const Sphere *)shape;
    report_numbers(report, "center", sphere->center.at, 3);
    report_number(report, "radius", sphere->radius);
}

static void explain(const Shape *shape, const Surface *surface, Notes *notes) {
    const Sphere *sphere = (const Sphere *)shape;
    const Vec3 Qx = sub(own_point(surface), sphere->center);
    note_quadratic(notes, along_ray(sphere, &surface->own.ray), surface, NULL);
    text_printf(&notes->text, "Qx = x - center = " VEC_FORMAT "\n", VEC_PARTS(Qx));
}

static const ShapeType SPHERE = {"sphere", intersect, normal,  bounds,     inside,
                                 globe_uv, describe,  explain, FORM_CONVEX};

Shape *sphere_new(Arena *arena, Vec3 center, double radius) {
    Sphere *sphere = shape_new(arena, &SPHERE, sizeof(Sphere));
    sphere->center = center;
    sphere->radius = radius;
    return &sphere->shape;
}
