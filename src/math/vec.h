// Points, directions, colours and rays.
#pragma once

#include <float.h>
#include <math.h>
#include <stdbool.h>
#include <stdint.h>

#define PI 3.14159265358979323846

// A bound on the relative error of a short chain of arithmetic: each step adds at most
// DBL_EPSILON / 2, and the longest chain here, transforms included, has under a hundred.
// A ray's tolerances are this, times the size of the numbers that went in.
#define ROUNDING (256 * DBL_EPSILON)
#define SQRT_ROUNDING 0x1p-22 // what a double root is uncertain by

typedef struct {
    double x, y, z;
} Vec3;

typedef Vec3 Color; // linear red, green and blue

typedef struct {
    double u, v;
} Vec2;

// The points p + t d for t > 0, with |d| = 1.
typedef struct {
    Vec3 p, d;
} Ray;

// Unlike fmin and fmax, these compile to one instruction. Given a NaN they return `b`.
static inline double min(double a, double b) { return a < b ? a : b; }
static inline double max(double a, double b) { return a > b ? a : b; }
static inline double clamp(double x, double low, double high) { return min(max(x, low), high); }
static inline double radians(double degrees) { return degrees * (PI / 180); }
static inline double degrees(double radians) { return radians * (180 / PI); }

// 1 / sqrt(x), written so that the processor takes the root and divides at the same time.
static inline double inverse_root(double x) { return sqrt(x) * (1 / x); }

// x^n for x >= 0. A small whole n, as most shininesses are, is done by repeated squaring.
static inline double power(double x, double n) {
    if (n * (1 - x) > 70 || (x == 0 && n > 0)) return 0; // below exp(-70), which no pixel shows
    if (!(n <= 4096) || n != (int)n) return pow(x, n);
    double result = 1;
    for (int bits = (int)n; bits > 0; bits >>= 1) {
        if (bits & 1) result *= x;
        x = x < 1e-150 ? 0 : x * x; // numbers that underflow are slow
    }
    return result;
}

typedef union {
    double number;
    uint64_t bits;
} Double;

static inline uint64_t bits_of(double x) { return (Double){x}.bits; }
static inline double from_bits(uint64_t bits) { return (Double){.bits = bits}.number; }
// For x > 0: its own bits, without those after the exponent.
static inline double power_of_2_below(double x) { return from_bits(bits_of(x) >> 52 << 52); }

static inline Vec3 vec3(double x, double y, double z) { return (Vec3){x, y, z}; }
static inline Vec3 splat(double s) { return vec3(s, s, s); }
static inline Vec3 add(Vec3 a, Vec3 b) { return vec3(a.x + b.x, a.y + b.y, a.z + b.z); }
static inline Vec3 sub(Vec3 a, Vec3 b) { return vec3(a.x - b.x, a.y - b.y, a.z - b.z); }
static inline Vec3 mul(Vec3 a, Vec3 b) { return vec3(a.x * b.x, a.y * b.y, a.z * b.z); }
static inline Vec3 scale(Vec3 a, double s) { return vec3(a.x * s, a.y * s, a.z * s); }
static inline Vec3 negate(Vec3 a) { return vec3(-a.x, -a.y, -a.z); }
static inline Vec3 add_scaled(Vec3 a, Vec3 b, double s) { return add(a, scale(b, s)); }
static inline Vec3 mix(Vec3 a, Vec3 b, double s) { return add_scaled(a, sub(b, a), s); }
static inline Vec3 absolute(Vec3 a) { return vec3(fabs(a.x), fabs(a.y), fabs(a.z)); }

// Coordinate k: 0 is x, 1 is y and 2 is z.
static inline double coord(Vec3 a, int k) { return (double[]){a.x, a.y, a.z}[k]; }
static inline double *coord_of(Vec3 *a, int k) { return k == 0 ? &a->x : k == 1 ? &a->y : &a->z; }

#define BLACK splat(0)
#define WHITE splat(1)
// No bit is set but the signs. That is one test, where comparing with 0 would be three.
static inline bool is_black(Color c) {
    return (bits_of(c.x) | bits_of(c.y) | bits_of(c.z)) << 1 == 0;
}

static inline double dot(Vec3 a, Vec3 b) { return a.x * b.x + a.y * b.y + a.z * b.z; }
static inline double length(Vec3 a) { return sqrt(dot(a, a)); }
static inline Vec3 unit(Vec3 a) { return scale(a, 1 / length(a)); }
static inline Vec3 unit_or_zero(Vec3 a) { return length(a) > 0 ? unit(a) : splat(0); }
// unit() by one Newton step, for a vector that only rounding has stretched.
static inline Vec3 renormalized(Vec3 a) { return scale(a, 1.5 - 0.5 * dot(a, a)); }
static inline double largest(Vec3 a) { return max(a.x, max(a.y, a.z)); }
static inline double smallest(Vec3 a) { return min(a.x, min(a.y, a.z)); }
static inline double magnitude(Vec3 a) { return largest(absolute(a)); }

static inline Vec3 cross(Vec3 a, Vec3 b) {
    return vec3(a.y * b.z - a.z * b.y, a.z * b.x - a.x * b.z, a.x * b.y - a.y * b.x);
}

// The part of `a` at right angles to the unit vector `axis`.
static inline Vec3 across(Vec3 a, Vec3 axis) { return add_scaled(a, axis, -dot(a, axis)); }

// 0, 1 or 2, as |x|, |y| or |z| is largest.
static inline int dominant_axis(Vec3 a) {
    a = absolute(a);
    return a.x > a.y && a.x > a.z ? 0 : a.y > a.z ? 1 : 2;
}

static inline Vec3 axis_vector(int axis) { return vec3(axis == 0, axis == 1, axis == 2); }

// x -> y -> z -> x
static inline int next_axis(int axis) { return axis == 2 ? 0 : axis + 1; }

// The unit vector to the right of someone who looks at a face with unit normal `n`.
static inline Vec3 rightward(Vec3 n) {
    return unit(fabs(n.y) > 0.999 ? across(vec3(1, 0, 0), n) : cross(vec3(0, 1, 0), n));
}

static inline Vec3 ray_at(const Ray *ray, double t) { return add_scaled(ray->p, ray->d, t); }

// How far rounding may have moved the point p + t d.
static inline double ray_error(const Ray *ray, double t) {
    return ROUNDING * (magnitude(ray->p) + t);
}

// For printf. Adding 0 turns -0 into 0.
#define XYZ "(%.5g, %.5g, %.5g)"
#define PARTS(a) (a).x + 0.0, (a).y + 0.0, (a).z + 0.0

// A stream of numbers fixed by its seed: the SplitMix64 generator.
typedef struct {
    uint64_t state;
} Random;

static inline uint64_t random_bits(Random *random) {
    random->state += 0x9E3779B97F4A7C15;
    uint64_t z = random->state;
    z = (z ^ z >> 30) * 0xBF58476D1CE4E5B9;
    z = (z ^ z >> 27) * 0x94D049BB133111EB;
    return z ^ z >> 31;
}

// Uniform in [0, 1).
static inline double random_next(Random *random) {
    return (double)(random_bits(random) >> 11) * 0x1p-53;
}
