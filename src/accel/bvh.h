// A bounding volume hierarchy. It knows only boxes, and hands out what is in them.
// Its box tests are in floats but conservative: a ray visits every item whose box it touches.
#pragma once

#include "base/arena.h"
#include "math/box.h"

#include <stdint.h>

#define SIMD_NAMES "auto|portable|avx2"
typedef enum { SIMD_AUTO, SIMD_PORTABLE, SIMD_AVX2 } Simd;

// Boxes must lie within this distance of the origin, so that floats cannot overflow.
#define BVH_REACH 1e18

typedef struct Bvh Bvh;

// The items are pointers to anything aligned to two bytes or more.
typedef struct {
    const void *const *items;
    size_t count; // at least 1
    Box (*box_of)(const void *item, const void *context);
    const void *context;
} BvhInput;

enum { WIDTH = 8, MAX_TREE_DEPTH = 64 }; // a node has WIDTH children

typedef struct {
    const char *child;
    float entry;
} Pending;

// One ray's way through a tree. On axis k it meets the plane at b when t = b inverse[k] -
// offset[k]. The two offsets err early and late, by more than the floats' rounding.
typedef struct {
    float inverse[4], entry_offset[4], exit_offset[4];
    size_t entry_side[3], exit_side[3]; // in bytes, from the start of a node
    double t0;                          // the floats count t from here
    Simd simd;
    bool near_first;
    Pending *top, stack[(WIDTH - 1) * MAX_TREE_DEPTH + 1];
} BvhWalk;

// Resolves SIMD_AUTO to the best that this processor has. Fails if it lacks what is asked for.
Simd simd_select(Simd wanted);

const Bvh *bvh_build(Arena *arena, const BvhInput *input, Simd simd, int threads);

// With `near_first`, items come roughly front to back.
void bvh_begin(BvhWalk *walk, const Bvh *bvh, const Ray *ray, bool near_first);
// The next item whose box the ray meets before t_max, or NULL. `box_tests` may be NULL.
const void *bvh_next(BvhWalk *walk, double t_max, uint64_t *box_tests);
