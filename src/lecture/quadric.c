// Ray and quadric: the ray crosses the surface at the real roots of a quadratic in t.
#include "lecture/quadric.h"
#include "shapes/quadrics/quadrics.h"

// Two roots if the ray goes through, a double one if it grazes, and one if d'Qd = 0.
static Crossings intersect(const Shape *shape, const Ray *ray) {
    const Quadratic f = quadric_along_ray((const Quadric *)shape, ray);
    double t[2] = {0};
    const int count = quadratic_roots(f, t);
    return (Crossings){count, {t[0], t[1]}, .starts_inside = starts_negative(f)};
}

static Vec3 normal(const Shape *shape, Vec3 x, int face) {
    (void)face;
    const Quadric *quadric = (const Quadric *)shape;
    return quadric_Qx(&quadric->Q, sub(x, quadric->origin));
}

const ShapeType QUADRIC = {"quadric",       intersect, normal,
                           quadric_refine,  globe_uv,  .bounds = quadric_shape_bounds,
                           .is_solid = true};
