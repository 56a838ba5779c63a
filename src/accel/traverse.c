// Walks the tree with a stack, testing a node's eight boxes at once. One copy of the walk is
// compiled with each box test.
#include "accel/traverse.h"

#include "accel/box_tests.h"
#include "accel/bvh.h"
#include "accel/floats.h"
#include "accel/simd.h"
#include "base/compiler.h"
#include "math/ray.h"
#include "math/scalar.h"
#include "math/vec.h"

#include <math.h>
#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

#define LEAST_SLOPE 1e-18F // stands in for 0 in a direction, so that no test is 0 x infinity
#define FAR_AWAY 16        // radii of the tree

void bvh_begin(BvhWalk *walk, const Bvh *bvh, const Ray *ray, bool near_first) {
    Vec3 from_origin = sub(ray->p, bvh->origin);
    float pad = 0;
    walk->t0 = 0;
    if (dot(from_origin, from_origin) > FAR_AWAY * FAR_AWAY * bvh->radius * bvh->radius) {
        // From so far away floats would blur the boxes, so start next to them.
        pad = (float)ray_error(ray, length(from_origin));
        walk->t0 = max(0, -dot(from_origin, ray->d) - 2 * bvh->radius);
        from_origin = add_scaled(from_origin, ray->d, walk->t0);
    }
    const Float4 p = to_float4(from_origin, 1);
    const Float4 d = to_float4(ray->d, 1);
    const Float4 steepness = 1 / (absolute4(d) + LEAST_SLOPE);
    const Float4 inverse = with_sign_of(steepness, d);
    const Float4 slack = (absolute4(p) * FLOAT_SLACK + pad) * steepness;
    store4(walk->inverse, inverse);
    store4(walk->entry_offset, p * inverse + slack);
    store4(walk->exit_offset, p * inverse - slack);
    for (int k = 0; k < 3; k++) {
        const int backward = signbit(coord(ray->d, k)) ? 3 : 0; // then it enters by the high side
        walk->entry_side[k] = (size_t)(k + backward) * sizeof(float[BVH_WIDTH]);
        walk->exit_side[k] = (size_t)(k + 3 - backward) * sizeof(float[BVH_WIDTH]);
    }
    walk->simd = bvh->simd;
    walk->near_first = near_first;
    walk->stack[0] = (PendingChild){.child = node_child(bvh->root), .entry = 0};
    walk->top = walk->stack + 1;
}

// The same as lowest_bit(). Counting zeros would make the next node wait for this one's test,
// whereas branches let the processor guess the answer from the ray before, and go on.
static ALWAYS_INLINE size_t first_hit(unsigned hits) {
#pragma GCC unroll 8
    for (size_t i = 0; i < BVH_WIDTH - 1; i++) {
        if (hits >> i & 1) {
            KEEP_BRANCH;
            return i;
        }
    }
    return BVH_WIDTH - 1;
}

// A large tree is mostly outside the cache, so a child is fetched as soon as it is stacked.
static ALWAYS_INLINE void prefetch(BvhChild child) {
    if (!child) return;
    for (size_t i = 0; i < sizeof(BvhNode); i += CACHE_LINE) __builtin_prefetch(child + i);
}

// Returns the child to take at once. The others that were hit are stacked, the nearest on top.
static ALWAYS_INLINE BvhChild stack_hits(PendingChild **top, const BvhNode *node, unsigned hits,
                                         const float entry[BVH_WIDTH], bool near_first) {
    const PendingChild *const base = *top;
    const size_t first = first_hit(hits);
    PendingChild taken = {.child = node->child[first], .entry = entry[first]};
    for (hits = without_lowest_bit(hits); hits; hits = without_lowest_bit(hits)) {
        const int i = lowest_bit(hits);
        const PendingChild other = {.child = node->child[i], .entry = entry[i]};
        prefetch(other.child);
        PendingChild *slot = (*top)++;
        if (!near_first) {
            slot->child = other.child;
        } else if (other.entry < taken.entry) {
            *slot = taken;
            taken = other;
        } else {
            for (; slot > base && slot[-1].entry < other.entry; slot--) *slot = slot[-1];
            *slot = other;
        }
    }
    return taken.child;
}

static ALWAYS_INLINE const void *next_item(BvhWalk *walk, float t_max, uint64_t *box_tests,
                                           bool near_first, BoxTest *test_boxes) {
    PendingChild *top = walk->top;
    BvhChild child = NULL;
    uint64_t boxes = 0;
    while (!child && top > walk->stack) {
        top--;
        if (near_first && top->entry > t_max) continue;
        child = top->child;
        // A ray so far off that its floats overflow may pass every test, even an unused child's.
        while (child && !is_item(child)) {
            const BvhNode *node = child_node(child);
            float entry[BVH_WIDTH];
            const unsigned hits = test_boxes(node, walk, t_max, entry);
            child = hits ? stack_hits(&top, node, hits, entry, near_first) : NULL;
            boxes += BVH_WIDTH;
        }
    }
    walk->top = top;
    if (box_tests) *box_tests += boxes;
    return child ? child_item(child) : NULL;
}

#ifdef WITH_AVX2
WITH_AVX2 static const void *next_avx2(BvhWalk *walk, float t_max, uint64_t *box_tests) {
    return walk->near_first ? next_item(walk, t_max, box_tests, true, test_avx2)
                            : next_item(walk, t_max, box_tests, false, test_avx2);
}
#endif

NOT_INLINED static const void *next_portable(BvhWalk *walk, float t_max, uint64_t *box_tests) {
    return next_item(walk, t_max, box_tests, walk->near_first, test_portable);
}

const void *bvh_next(BvhWalk *walk, double t_max, uint64_t *box_tests) {
    if (walk->top == walk->stack) return NULL;
    const float reach = (float)(t_max - walk->t0);
#ifdef WITH_AVX2
    if (walk->simd == SIMD_AVX2) return next_avx2(walk, reach, box_tests);
#endif
    return next_portable(walk, reach, box_tests);
}
