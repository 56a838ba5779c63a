// The layout that the builder writes and the traversal reads.
#pragma once

#include "accel/bvh.h"

typedef float Float4 __attribute__((vector_size(16), aligned(8)));
typedef int32_t Bits4 __attribute__((vector_size(16)));

#ifdef __SSE2__
#include <emmintrin.h>
static inline Float4 lesser(Float4 a, Float4 b) { return _mm_min_ps(a, b); }
static inline Float4 greater(Float4 a, Float4 b) { return _mm_max_ps(a, b); }
#else
static inline Float4 pick(Bits4 first, Float4 a, Float4 b) {
    return (Float4)((first & (Bits4)a) | (~first & (Bits4)b));
}
static inline Float4 lesser(Float4 a, Float4 b) { return pick(a < b, a, b); }
static inline Float4 greater(Float4 a, Float4 b) { return pick(a > b, a, b); }
#endif

// Eight float roundings. Boxes and ray origins are each padded by this much of their size.
#define FLOAT_SLACK 0x1p-21F

// Each child is another node or a single item, so that the box tests filter eight items at once.
typedef struct {
    _Alignas(64) float side[6][WIDTH]; // low x, y, z, then high; an unused child is inside out
    const char *child[WIDTH];          // an item's address plus 1, a node's, or NULL if unused
} Node;

struct Bvh {
    const Node *root;
    Vec3 origin;   // boxes are relative to this, so that floats keep their digits far from 0
    double radius; // of a ball about the origin that holds them all
    Simd simd;
};

static inline bool is_item(const char *child) { return (uintptr_t)child & 1; }
