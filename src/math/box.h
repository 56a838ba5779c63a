// Axis-aligned boxes. A side may be infinite; a box with min > max on any axis is empty.
#pragma once

#include "math/vec.h"

typedef struct {
    Vec3 min, max;
} Box;

// The stretch of a ray's line inside something. It is empty if enter > leave.
typedef struct {
    double enter, leave;
} Span;

static inline Box box_empty(void) { return (Box){splat(INFINITY), splat(-INFINITY)}; }
#define WHOLE_LINE ((Span){-INFINITY, INFINITY})
#define NO_SPAN ((Span){INFINITY, -INFINITY})
#define EVERYWHERE ((Box){splat(-INFINITY), splat(INFINITY)})
static inline Box box_around(Vec3 c, Vec3 reach) { return (Box){sub(c, reach), add(c, reach)}; }
static inline Vec3 box_center(Box box) { return scale(add(box.min, box.max), 0.5); }
static inline Vec3 box_size(Box box) { return sub(box.max, box.min); }
static inline double box_magnitude(Box box) { return max(magnitude(box.min), magnitude(box.max)); }

static inline Vec3 lower(Vec3 a, Vec3 b) {
    return vec3(min(a.x, b.x), min(a.y, b.y), min(a.z, b.z));
}
static inline Vec3 upper(Vec3 a, Vec3 b) {
    return vec3(max(a.x, b.x), max(a.y, b.y), max(a.z, b.z));
}

static inline bool box_is_empty(Box box) {
    return box.min.x > box.max.x || box.min.y > box.max.y || box.min.z > box.max.z;
}

static inline bool box_is_everything(Box box) {
    return largest(upper(box.min, negate(box.max))) == -INFINITY;
}

// False for an empty box too.
static inline bool box_is_finite(Box box) {
    return !box_is_empty(box) && box_magnitude(box) < INFINITY;
}

static inline Box box_union(Box a, Box b) {
    return (Box){lower(a.min, b.min), upper(a.max, b.max)};
}
static inline Box box_include(Box box, Vec3 x) { return box_union(box, (Box){x, x}); }
static inline Box box_moved(Box box, Vec3 by) { return (Box){add(box.min, by), add(box.max, by)}; }
static inline Box box_grow(Box box, double by) {
    return (Box){sub(box.min, splat(by)), add(box.max, splat(by))};
}

// Corner 0 to 7: bit k picks the high side of axis k.
static inline Vec3 box_corner(Box box, int corner) {
    return vec3(corner & 1 ? box.max.x : box.min.x, corner & 2 ? box.max.y : box.min.y,
                corner & 4 ? box.max.z : box.min.z);
}

// Where low <= p + t d <= high, in one dimension.
static inline Span slab_span(double p, double d, double low, double high) {
    if (fabs(d) < DBL_MIN) return low <= p && p <= high ? WHOLE_LINE : NO_SPAN;
    const double rate = 1 / d, t_low = (low - p) * rate, t_high = (high - p) * rate;
    return (Span){min(t_low, t_high), max(t_low, t_high)};
}

static inline Span box_span(const Box *box, const Ray *ray, int k) {
    return slab_span(coord(ray->p, k), coord(ray->d, k), coord(box->min, k), coord(box->max, k));
}

static inline Box box_intersection(Box a, Box b) {
    const Box common = {upper(a.min, b.min), lower(a.max, b.max)};
    return box_is_empty(common) ? box_empty() : common;
}

static inline Box box_of_points(const Vec3 *points, int count) {
    Box box = box_empty();
    for (int i = 0; i < count; i++) box = box_include(box, points[i]);
    return box;
}

// Moves each side out by more than rounding could have moved it in.
static inline Box box_padded(Box box) {
    if (box_is_empty(box)) return box;
    double size = 0;
    for (int k = 0; k < 3; k++) {
        if (isfinite(coord(box.min, k))) size = max(size, fabs(coord(box.min, k)));
        if (isfinite(coord(box.max, k))) size = max(size, fabs(coord(box.max, k)));
    }
    return box_grow(box, ROUNDING * size);
}
