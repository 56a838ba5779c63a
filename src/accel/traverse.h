// One ray's walk through the tree.
#pragma once

#include "accel/bvh.h"
#include "accel/simd.h"
#include "math/ray.h"

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

typedef struct {
    BvhChild child;
    float entry; // the t at which the ray enters its box
} PendingChild;

// On axis k the ray meets the plane at b when t = b inverse[k] - offset[k]. The two offsets err
// early and late, by more than the floats' rounding.
typedef struct {
    float inverse[4], entry_offset[4], exit_offset[4];
    size_t entry_side[3], exit_side[3]; // in bytes, from the start of a node
    double t0;                          // the floats count t from here
    Simd simd;
    bool near_first;
    PendingChild *top;
    PendingChild stack[(BVH_WIDTH - 1) * MAX_TREE_DEPTH + 1];
} BvhWalk;

// With `near_first`, items come roughly front to back.
void bvh_begin(BvhWalk *walk, const Bvh *bvh, const Ray *ray, bool near_first);
// The next item whose box the ray meets before t_max, or NULL. `box_tests` may be NULL.
const void *bvh_next(BvhWalk *walk, double t_max, uint64_t *box_tests);
