// Points and directions, in space and in a plane.
#pragma once

#include "math/scalar.h"

#include <math.h>
#include <stdbool.h>

typedef struct {
    double x, y, z;
} Vec3;

typedef struct {
    double u, v;
} Vec2;

static inline Vec3 vec3(double x, double y, double z) { return (Vec3){x, y, z}; }
// The same number three times.
static inline Vec3 splat(double s) { return vec3(s, s, s); }

static inline Vec3 add(Vec3 a, Vec3 b) { return vec3(a.x + b.x, a.y + b.y, a.z + b.z); }
static inline Vec3 sub(Vec3 a, Vec3 b) { return vec3(a.x - b.x, a.y - b.y, a.z - b.z); }
static inline Vec3 scale(Vec3 a, double s) { return vec3(a.x * s, a.y * s, a.z * s); }
static inline Vec3 negate(Vec3 a) { return vec3(-a.x, -a.y, -a.z); }
// a + s b
static inline Vec3 add_scaled(Vec3 a, Vec3 b, double s) { return add(a, scale(b, s)); }
// From a at s = 0 to b at s = 1.
static inline Vec3 mix(Vec3 a, Vec3 b, double s) { return add_scaled(a, sub(b, a), s); }

// These four work on each coordinate by itself.
static inline Vec3 mul(Vec3 a, Vec3 b) { return vec3(a.x * b.x, a.y * b.y, a.z * b.z); }
static inline Vec3 absolute(Vec3 a) { return vec3(fabs(a.x), fabs(a.y), fabs(a.z)); }
static inline Vec3 lower(Vec3 a, Vec3 b) {
    return vec3(min(a.x, b.x), min(a.y, b.y), min(a.z, b.z));
}
static inline Vec3 upper(Vec3 a, Vec3 b) {
    return vec3(max(a.x, b.x), max(a.y, b.y), max(a.z, b.z));
}

static inline double largest(Vec3 a) { return max(a.x, max(a.y, a.z)); }
static inline double smallest(Vec3 a) { return min(a.x, min(a.y, a.z)); }
// The size of the largest coordinate, which is what rounding errors grow with.
static inline double magnitude(Vec3 a) { return largest(absolute(a)); }

// No bit is set but the signs. That is one test, where comparing with 0 would be three.
static inline bool is_zero(Vec3 a) {
    return (bits_of(a.x) | bits_of(a.y) | bits_of(a.z)) << 1 == 0;
}

static inline bool is_equal(Vec3 a, Vec3 b) { return a.x == b.x && a.y == b.y && a.z == b.z; }

static inline double dot(Vec3 a, Vec3 b) { return a.x * b.x + a.y * b.y + a.z * b.z; }

static inline Vec3 cross(Vec3 a, Vec3 b) {
    return vec3(a.y * b.z - a.z * b.y, a.z * b.x - a.x * b.z, a.x * b.y - a.y * b.x);
}

static inline double length(Vec3 a) { return sqrt(dot(a, a)); }
static inline Vec3 unit(Vec3 a) { return scale(a, 1 / length(a)); }
static inline Vec3 unit_or_zero(Vec3 a) { return length(a) > 0 ? unit(a) : splat(0); }
// unit() by one step of Newton's method, for a unit vector that only rounding has stretched.
static inline Vec3 renormalized(Vec3 a) { return scale(a, 1.5 - 0.5 * dot(a, a)); }

// The part of `a` at right angles to the unit vector `axis`.
static inline Vec3 across(Vec3 a, Vec3 axis) { return add_scaled(a, axis, -dot(a, axis)); }

// Axes are numbered: 0 is x, 1 is y and 2 is z.
static inline double coord(Vec3 a, int axis) { return (double[]){a.x, a.y, a.z}[axis]; }

static inline double *coord_of(Vec3 *a, int axis) {
    if (axis == 0) return &a->x;
    return axis == 1 ? &a->y : &a->z;
}

static inline Vec3 axis_vector(int axis) {
    return vec3(axis == 0 ? 1 : 0, axis == 1 ? 1 : 0, axis == 2 ? 1 : 0);
}

// x -> y -> z -> x
static inline int next_axis(int axis) { return axis == 2 ? 0 : axis + 1; }

// The axis on which the coordinate's size is largest.
static inline int dominant_axis(Vec3 a) {
    a = absolute(a);
    if (a.x > a.y && a.x > a.z) return 0;
    return a.y > a.z ? 1 : 2;
}

// Whether a unit vector lies within a few degrees of straight up or down.
static inline bool is_vertical(Vec3 n) { return fabs(n.y) > 0.999; }

// The unit vector to the right of someone who looks at a face with unit normal `n`.
static inline Vec3 rightward(Vec3 n) {
    return unit(is_vertical(n) ? across(vec3(1, 0, 0), n) : cross(vec3(0, 1, 0), n));
}
