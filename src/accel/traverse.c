// Walks the tree, testing a node's eight boxes at once. One walk is compiled with each box test.
#include "accel/floats.h"

#ifdef __x86_64__
#include <immintrin.h>
#define SUPPORTS __builtin_cpu_supports
#define WITH_AVX2 __attribute__((target("avx2,fma,bmi")))
#endif

#define LEAST_SLOPE 1e-18F // stands in for 0 in a direction, so that no test is 0 x infinity
#define FAR_AWAY 16        // radii of the tree

// Returns a bit for each child whose box the ray meets within [0, t_max], and where it enters.
typedef unsigned BoxTest(const Node *node, const BvhWalk *ray, float t_max, float entry[WIDTH]);

static ALWAYS_INLINE Float4 unsigned_part(Float4 v) { return (Float4)((Bits4)v & INT32_MAX); }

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
    const Float4 p = narrowed(from_origin, 1), d = narrowed(ray->d, 1);
    const Float4 steepness = 1 / (unsigned_part(d) + LEAST_SLOPE);
    const Float4 inverse = (Float4)((Bits4)steepness | ((Bits4)d & INT32_MIN));
    const Float4 slack = (unsigned_part(p) * FLOAT_SLACK + pad) * steepness;
    *(Float4 *)walk->inverse = inverse;
    *(Float4 *)walk->entry_offset = p * inverse + slack;
    *(Float4 *)walk->exit_offset = p * inverse - slack;
    for (int k = 0; k < 3; k++) {
        const int backward = signbit(coord(ray->d, k)) ? 3 : 0;
        walk->entry_side[k] = (size_t)(k + backward) * sizeof(float[WIDTH]);
        walk->exit_side[k] = (size_t)(k + 3 - backward) * sizeof(float[WIDTH]);
    }
    walk->simd = bvh->simd;
    walk->near_first = near_first;
    walk->stack[0] = (Pending){(const char *)bvh->root, 0};
    walk->top = walk->stack + 1;
}

static ALWAYS_INLINE const float *side_of(const Node *node, size_t offset) {
    return (const void *)((const char *)node + offset);
}

// The first child hit. Counting zeros would make the next node wait for this one's test, whereas
// branches let the processor guess it from the ray before, and go on.
static ALWAYS_INLINE size_t first_hit(unsigned hits) {
#pragma GCC unroll 8
    for (size_t i = 0; i < WIDTH - 1; i++) {
        if (hits >> i & 1) {
            KEEP_BRANCH;
            return i;
        }
    }
    return WIDTH - 1;
}

// Returns the child to take at once. The others that were hit are stacked, the nearest on top.
static ALWAYS_INLINE const char *stack_hits(Pending **top, const Node *node, unsigned hits,
                                            const float entry[WIDTH], bool near_first) {
    const Pending *const base = *top;
    const size_t first = first_hit(hits);
    Pending taken = {node->child[first], entry[first]};
    while ((hits &= hits - 1)) {
        const Pending other = {node->child[__builtin_ctz(hits)], entry[__builtin_ctz(hits)]};
        for (size_t i = 0; other.child && i < sizeof(Node); i += CACHE_LINE)
            __builtin_prefetch(other.child + i); // a large tree is mostly outside the cache
        Pending *slot = (*top)++;
        if (near_first && other.entry < taken.entry) {
            *slot = taken;
            taken = other;
            continue;
        }
        for (; near_first && slot > base && slot[-1].entry < other.entry; slot--) *slot = slot[-1];
        slot->child = other.child;
        if (near_first) slot->entry = other.entry;
    }
    return taken.child;
}

static ALWAYS_INLINE const void *next_item(BvhWalk *walk, float t_max, uint64_t *box_tests,
                                           bool near_first, BoxTest *test_boxes) {
    Pending *top = walk->top;
    const char *child = NULL;
    uint64_t boxes = 0;
    while (!child && top > walk->stack) {
        top--;
        if (near_first && top->entry > t_max) continue;
        // A ray so far off that its floats overflow may pass every test, even an unused child's.
        for (child = top->child; child && !is_item(child); boxes += WIDTH) {
            const Node *node = (const void *)child;
            float entry[WIDTH];
            const unsigned hits = test_boxes(node, walk, t_max, entry);
            child = hits ? stack_hits(&top, node, hits, entry, near_first) : NULL;
        }
    }
    walk->top = top;
    if (box_tests) *box_tests += boxes;
    return child ? child - 1 : NULL;
}

// Four at a time, in whatever vectors the compiler has.
static ALWAYS_INLINE unsigned test_portable(const Node *node, const BvhWalk *ray, float t_max,
                                            float entry[WIDTH]) {
    Bits4 hits = {0};
    for (size_t i = 0; i < WIDTH; i += 4) {
        Float4 in = {0}, out = t_max - in;
        for (int k = 0; k < 3; k++) {
            const Float4 near = *(const Float4 *)(side_of(node, ray->entry_side[k]) + i);
            const Float4 far = *(const Float4 *)(side_of(node, ray->exit_side[k]) + i);
            in = greater(near * ray->inverse[k] - ray->entry_offset[k], in);
            out = lesser(far * ray->inverse[k] - ray->exit_offset[k], out);
        }
        memcpy(&entry[i], &in, sizeof in);
        hits |= (in <= out) & (Bits4){1, 2, 4, 8} << (int)i;
    }
    return (unsigned)(hits[0] | hits[1] | hits[2] | hits[3]);
}

#ifdef WITH_AVX2
// Compares the floats' bits as integers, which is quicker. That misorders only two negative
// numbers: as entries both lose to 0, and as exits either means a miss.
WITH_AVX2 static ALWAYS_INLINE unsigned test_avx2(const Node *node, const BvhWalk *ray, float t_max,
                                                  float entry[WIDTH]) {
    __m256i in = _mm256_setzero_si256(), out = (__m256i)_mm256_set1_ps(t_max);
    for (int k = 0; k < 3; k++) {
        const __m256 near = _mm256_loadu_ps(side_of(node, ray->entry_side[k]));
        const __m256 far = _mm256_loadu_ps(side_of(node, ray->exit_side[k]));
        const __m256 inverse = _mm256_set1_ps(ray->inverse[k]);
        const __m256 early = _mm256_set1_ps(ray->entry_offset[k]);
        const __m256 late = _mm256_set1_ps(ray->exit_offset[k]);
        in = _mm256_max_epi32(in, (__m256i)_mm256_fmsub_ps(near, inverse, early));
        out = _mm256_min_epi32(out, (__m256i)_mm256_fmsub_ps(far, inverse, late));
    }
    _mm256_storeu_ps(entry, (__m256)in);
    return 0xFF ^ (unsigned)_mm256_movemask_ps((__m256)_mm256_cmpgt_epi32(in, out));
}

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

Simd simd_select(Simd wanted) {
    Simd best = SIMD_PORTABLE;
#ifdef WITH_AVX2
    if (SUPPORTS("avx2") && SUPPORTS("fma") && SUPPORTS("bmi")) best = SIMD_AVX2;
#endif
    if (wanted > best) fail("this processor lacks those instructions; use --simd auto");
    return wanted == SIMD_AUTO ? best : wanted;
}
