// Guards against rounding, for lecture/quadric.c.
#include "shapes/quadrics/quadrics.h"

Quadratic without_false_roots(const Quadric *quadric, Quadratic f, Vec3 p, Vec3 d) {
    const Vec3 terms = mat_direction(&quadric->Q_absolute, absolute(d));
    if (fabs(f.a) > DBL_EPSILON * 4 * dot(absolute(d), terms)) return f;
    f.a = 0;
    if (fabs(f.b) <= ROUNDING * dot(absolute(p), terms)) f.b = 0;
    return f;
}

// An error e in x'Qx moves the surface by e / |gradient|.
void quadric_refine(const Shape *shape, Surface *at) {
    const Quadric *quadric = (const Quadric *)shape;
    const Vec3 x = sub(at->x, quadric->origin), d = at->own.ray.d;
    const Vec3 reach = add(absolute(across(x, d)), absolute(scale(d, dot(x, d))));
    const double noise = ROUNDING * quadric_xQx(&quadric->Q_absolute, reach);
    at->error += min(noise / magnitude(at->own.outward),
                     SQRT_ROUNDING * (magnitude(x) + fabs(at->hit.own_t)));
}
