// Ray-quadric intersection: the ray meets the surface at the real roots of a quadratic in t.
#include "lecture/quadric.h"

#include "math/scalar.h"

#include <float.h>
#include <math.h>

void quadric_set_up(Quadric *quadric, const Mat4 *Q, Vec3 origin) {
    quadric->origin = origin;
    quadric->Q = *Q;
    quadric->Q_absolute = mat_absolute(Q);
}

// Returns the quadratic f with its t^2 coefficient, f.a, set to 0 if it is within rounding error of
// 0; in that case f.b is treated likewise. For some rays, such as those parallel to a
// paraboloid's axis or to a line on a cone, f.a should be exactly 0, and a tiny error in it would
// produce a false root far away. The bound on the error assumes that normalising the direction d
// may have changed each of its components by DBL_EPSILON.
static Quadratic without_false_roots(const Quadric *quadric, Quadratic f, Vec3 p, Vec3 d) {
    const Vec3 terms = mat_transform_direction(&quadric->Q_absolute, absolute(d));
    if (fabs(f.a) > DBL_EPSILON * 4 * (terms.x + terms.y + terms.z)) return f;
    f.a = 0;
    if (fabs(f.b) <= ROUNDING * dot(absolute(p), terms)) f.b = 0;
    return f;
}

// Any point on the ray's line can serve as p in x = p + t d. The point closest to the quadric's
// origin gives the smallest rounding error, so the quadratic is expanded about that point.
Quadratic quadric_along_ray(const Quadric *quadric, const Ray *ray) {
    const ClosestApproach nearest = closest_approach(ray, quadric->origin);
    Quadratic f = quadric_on_line(&quadric->Q, nearest.p, ray->d);
    f.t0 = nearest.t0;
    return without_false_roots(quadric, f, nearest.p, ray->d);
}

// There are two roots if the ray's line passes through the surface, and a double root if it grazes
// the surface. If the t^2 coefficient is 0, the equation is linear and has at most one root.
Crossings quadric_intersect(const Shape *shape, const Ray *ray) {
    const Quadratic f = quadric_along_ray((const Quadric *)shape, ray);
    double t[2] = {0};
    const int count = quadratic_roots(f, t);
    return (Crossings){.count = count, .t = {t[0], t[1]}, .starts_inside = starts_negative(f)};
}

Vec3 quadric_normal(const Shape *shape, Vec3 x, int face) {
    (void)face;
    const Quadric *quadric = (const Quadric *)shape;
    return quadric_Qx(&quadric->Q, sub(x, quadric->origin));
}

const ShapeType QUADRIC = {
    .name = "quadric",
    .intersect = quadric_intersect,
    .normal = quadric_normal,
};
