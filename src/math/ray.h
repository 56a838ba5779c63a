// A ray: the points p + t d for t > 0, with |d| = 1.
#pragma once

#include "math/scalar.h"
#include "math/vec.h"

typedef struct {
    Vec3 p, d;
} Ray;

static inline Vec3 ray_at(const Ray *ray, double t) { return add_scaled(ray->p, ray->d, t); }

// How far rounding may have moved the point p + t d.
static inline double ray_error(const Ray *ray, double t) {
    return ROUNDING * (magnitude(ray->p) + t);
}

// The point p + t0 d of a ray's line that is nearest to some origin, measured from that origin.
typedef struct {
    Vec3 p;
    double t0;
} Approach;

static inline Approach nearest_approach(const Ray *ray, Vec3 origin) {
    const Vec3 from_origin = sub(ray->p, origin);
    const double t0 = -dot(from_origin, ray->d);
    return (Approach){.p = add_scaled(from_origin, ray->d, t0), .t0 = t0};
}
