// The roots of a t^2 + b t + c.
#pragma once

#include "math/scalar.h"

#include <math.h>
#include <stdbool.h>

// A ray's quadratic, in s = t - t0. Taking t0 near the shape keeps b and c small, so that a far
// away eye does not drown the shape in rounding.
typedef struct {
    double a, b, c, t0;
} Quadratic;

static inline double discriminant(Quadratic f) { return f.b * f.b - 4 * f.a * f.c; }

// Whether the quadratic is negative before its first root, or everywhere if it has none.
static inline bool starts_negative(Quadratic f) {
    if (f.a != 0) return f.a < 0;
    if (f.b != 0) return f.b > 0;
    return f.c < 0;
}

// Stores the real roots in rising order, and returns how many there are: 1 if the equation is
// linear, and 2 equal ones for a ray that grazes.
static inline int quadratic_roots(Quadratic f, double t[2]) {
    if (f.a == 0) {
        if (f.b == 0) return 0;
        t[0] = f.t0 - f.c / f.b;
        return 1;
    }
    const double disc = discriminant(f);
    if (disc < -ROUNDING * f.b * f.b) return 0;
    // The schoolbook formula would subtract nearly equal numbers for one of the roots.
    const double q = -0.5 * (f.b + copysign(sqrt(max(disc, 0)), f.b));
    const double first = q / f.a;
    const double second = disc > 0 ? f.c / q : first;
    t[0] = f.t0 + min(first, second);
    t[1] = f.t0 + max(first, second);
    return 2;
}
