// A bounding volume hierarchy. It knows only boxes, and calls back for what is in them.
// Its box tests are in floats but conservative: a ray visits every item whose box it touches.
#pragma once

#include "base/arena.h"
#include "math/box.h"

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

// What a ray wants from the tree. visit() may lower `t_max`; below 0 it ends the walk.
typedef struct BvhQuery {
    double t_max;
    bool near_first; // visit items roughly front to back
    void (*visit)(const void *item, const Ray *ray, struct BvhQuery *query);
    const void *skip; // an item that the ray is known to miss, or NULL
} BvhQuery;

// Resolves SIMD_AUTO to the best that this processor has. Fails if it lacks what is asked for.
Simd simd_select(Simd wanted);

const Bvh *bvh_build(Arena *arena, const BvhInput *input, Simd simd, int threads);

// Returns the number of boxes tested.
size_t bvh_traverse(const Bvh *bvh, const Ray *ray, BvhQuery *query);
