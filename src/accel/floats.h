// Four floats at a time, in whatever vectors the processor has.
#pragma once

#include "accel/bvh.h"

typedef float Float4 __attribute__((vector_size(16), aligned(4), may_alias));
typedef int32_t Bits4 __attribute__((vector_size(16)));

#ifdef __SSE2__
#include <emmintrin.h>
static inline Float4 lesser(Float4 a, Float4 b) { return _mm_min_ps(a, b); }
static inline Float4 greater(Float4 a, Float4 b) { return _mm_max_ps(a, b); }
#elif defined __wasm_simd128__
static inline Float4 lesser(Float4 a, Float4 b) { return __builtin_wasm_pmin_f32x4(b, a); }
static inline Float4 greater(Float4 a, Float4 b) { return __builtin_wasm_pmax_f32x4(b, a); }
#else
static inline Float4 pick(Bits4 first, Float4 a, Float4 b) {
    return (Float4)((first & (Bits4)a) | (~first & (Bits4)b));
}
static inline Float4 lesser(Float4 a, Float4 b) { return pick(a < b, a, b); }
static inline Float4 greater(Float4 a, Float4 b) { return pick(a > b, a, b); }
#endif

// Eight float roundings. Boxes and ray origins are each padded by this much of their size.
#define FLOAT_SLACK 0x1p-21F

static inline double float_padding(Box from_origin, Vec3 origin) {
    return FLOAT_SLACK * box_magnitude(from_origin) + ROUNDING * magnitude(origin) + FLT_MIN;
}

static inline Float4 narrowed(Vec3 v, float w) {
    return (Float4){(float)v.x, (float)v.y, (float)v.z, w};
}
