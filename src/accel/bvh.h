// A bounding volume hierarchy. It knows only boxes, and hands out what is in them.
// Its box tests are in floats but conservative: a ray visits every item whose box it touches.
#pragma once

#include "base/base.h"
#include "math/box.h"

#define SIMD_NAMES "auto|portable|avx2"
typedef enum { SIMD_AUTO, SIMD_PORTABLE, SIMD_AVX2 } Simd;

// Boxes must lie within this distance of the origin, so that floats cannot overflow.
#define BVH_REACH 1e18
enum { WIDTH = 8, MAX_TREE_DEPTH = 64, CACHE_LINE = 64 }; // a node has WIDTH children

// Each child is another node or a single item, so that the box tests filter eight items at once.
typedef struct {
    float side[6][WIDTH];     // low x, y, z, then high; an unused child is inside out
    const char *child[WIDTH]; // an item's address plus 1, a node's, or NULL if unused
} Node;

static inline bool is_item(const char *child) { return (uintptr_t)child & 1; }

typedef struct {
    const Node *root;
    Vec3 origin;   // boxes are relative to this, so that floats keep their digits far from 0
    double radius; // of a ball about the origin that holds them all
    Simd simd;
} Bvh;

typedef Box BoxOf(const void *item, const void *context);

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

// The items, at least one, point to anything aligned to two bytes or more. They are reordered.
const Bvh *bvh_build(Arena *arena, const void **items, size_t count, BoxOf *box_of,
                     const void *context, Simd simd, int threads);

// With `near_first`, items come roughly front to back.
void bvh_begin(BvhWalk *walk, const Bvh *bvh, const Ray *ray, bool near_first);
// The next item whose box the ray meets before t_max, or NULL. `box_tests` may be NULL.
const void *bvh_next(BvhWalk *walk, double t_max, uint64_t *box_tests);

// The room that a bundle of rays takes up: a box whose low and high sides each move at their own
// speed, for 0 <= t <= t_max.
typedef struct {
    Box start, speed;
    double t_max;
} Beam;

// Fills `root` with the children, from anywhere in the tree, that hold all that the beam touches.
// Returns how many they are.
int bvh_narrow(const Bvh *bvh, const Beam *beam, Node *root);
