// Finds the real roots of a quadratic equation.
#pragma once

#include "math/scalar.h"

#include <math.h>
#include <stdbool.h>

// The polynomial a s^2 + b s + c along a ray p + t d. Its variable s = t - t0 is the distance along
// the ray from the point at t0, so a root s is the hit t = t0 + s. Measuring from a point near the
// shape keeps b and c small, so that the roots stay accurate even if the ray starts far away.
typedef struct {
    double a, b, c, t0;
} Quadratic;

static inline double discriminant(Quadratic f) { return f.b * f.b - 4 * f.a * f.c; }

// Returns whether the quadratic is negative before its first root, or everywhere if it has no root.
static inline bool starts_negative(Quadratic f) {
    if (f.a != 0) return f.a < 0;
    if (f.b != 0) return f.b > 0;
    return f.c < 0;
}

// Stores the real roots of a t^2 + b t + c = 0 in `t`, in any order, and returns their number. A
// linear equation has one root. A double root, as for a ray that grazes a surface, is stored twice.
static inline int solve_quadratic(double a, double b, double c, double t[2]) {
    if (a == 0) {
        if (b == 0) return 0;
        t[0] = -c / b;
        return 1;
    }
    const double disc = discriminant((Quadratic){.a = a, .b = b, .c = c});
    if (disc < -ROUNDING * b * b) return 0;
    // The roots are q / a and c / q. The usual formula, (-b +- sqrt(disc)) / 2a, would lose one of
    // them to cancellation.
    const double q = -0.5 * (b + copysign(sqrt(max(disc, 0)), b));
    t[0] = q / a;
    t[1] = disc > 0 ? c / q : t[0];
    return 2;
}

// Stores the values of t at which f is 0, in increasing order, and returns their number.
static inline int quadratic_roots(Quadratic f, double t[2]) {
    double s[2] = {0, 0};
    const int count = solve_quadratic(f.a, f.b, f.c, s);
    if (count == 1) t[0] = f.t0 + s[0];
    if (count > 1) {
        t[0] = f.t0 + min(s[0], s[1]);
        t[1] = f.t0 + max(s[0], s[1]);
    }
    return count;
}
