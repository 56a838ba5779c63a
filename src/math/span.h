// The stretch of a ray's line that lies inside something, as a range of t.
#pragma once

#include "math/box.h"
#include "math/ray.h"
#include "math/scalar.h"
#include "math/vec.h"

#include <float.h>
#include <math.h>
#include <stdbool.h>

typedef struct {
    double enter, leave;
} Span;

#define WHOLE_LINE ((Span){-INFINITY, INFINITY})
#define NO_SPAN ((Span){INFINITY, -INFINITY})

static inline bool span_is_empty(Span span) { return span.enter > span.leave; }

static inline Span span_intersection(Span a, Span b) {
    return (Span){max(a.enter, b.enter), min(a.leave, b.leave)};
}

// Where low <= p + t d <= high, in one dimension.
static inline Span slab_span(double p, double d, double low, double high) {
    if (fabs(d) < DBL_MIN) return low <= p && p <= high ? WHOLE_LINE : NO_SPAN;
    const double rate = 1 / d;
    const double t_low = (low - p) * rate;
    const double t_high = (high - p) * rate;
    return (Span){min(t_low, t_high), max(t_low, t_high)};
}

// Where the ray is between a box's two faces on axis k.
static inline Span box_slab_span(const Box *box, const Ray *ray, int k) {
    return slab_span(coord(ray->p, k), coord(ray->d, k), coord(box->min, k), coord(box->max, k));
}
