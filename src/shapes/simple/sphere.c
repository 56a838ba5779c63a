// The sphere |x - center|^2 = r^2: the quadric Q = diag(1, 1, 1, -r^2), with its zeros left out.
#include "shapes/simple/simple.h"

// From the ray's closest point to the centre, d . p is 0 and so is b.
Quadratic sphere_along_ray(const Sphere *sphere, const Ray *ray) {
    const Approach near = nearest_approach(ray, sphere->center);
    return (Quadratic){1, 0, dot(near.p, near.p) - sphere->radius * sphere->radius, near.t0};
}

static Crossings intersect(const Shape *shape, const Ray *ray) {
    const Quadratic f = sphere_along_ray((const Sphere *)shape, ray);
    if (f.c > 0) return NO_CROSSINGS;
    const double half_chord = sqrt(-f.c);
    return (Crossings){2, .t = {f.t0 - half_chord, f.t0 + half_chord}};
}

static Vec3 normal(const Shape *shape, Vec3 x, UNUSED int face) {
    const Sphere *sphere = (const Sphere *)shape;
    return scale(sub(x, sphere->center), 1 / sphere->radius);
}

static void refine(const Shape *shape, Surface *at) {
    at->error += ROUNDING * ((const Sphere *)shape)->radius;
}

static Box bounds(const Shape *shape, UNUSED Box region, UNUSED bool solid) {
    const Sphere *sphere = (const Sphere *)shape;
    return box_around(sphere->center, splat(sphere->radius));
}

static const ShapeType SPHERE = {"sphere", intersect,        normal,           refine,
                                 globe_uv, .bounds = bounds, .is_solid = true, .form = FORM_CONVEX};

Shape *sphere_new(Arena *arena, Vec3 center, double radius) {
    return COPY(arena, (&(Sphere){{.type = &SPHERE}, center, radius}), 1);
}
