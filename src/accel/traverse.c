// Walks the tree, testing a node's eight boxes at once. One walk is compiled with each box test.
#include "accel/node.h"
#include "base/error.h"
#include "base/hints.h"

#include <string.h>

#ifdef __x86_64__
#include <immintrin.h>
#define WITH_AVX2 __attribute__((target("avx2,fma,bmi")))
#endif

#define LEAST_SLOPE 1e-18F // stands in for 0 in a direction, so that no test is 0 x infinity
#define FAR_AWAY 16        // radii of the tree

typedef float Float8 __attribute__((vector_size(32)));

// On axis k the ray meets the plane at b when t = b inverse[k] - offset[k]. The two offsets err
// early and late, by more than the floats' rounding.
typedef struct {
    Float8 inverse[3], entry_offset[3], exit_offset[3];
    size_t entry_side[3], exit_side[3]; // in bytes, from the start of a node
    double t0;                          // the floats count t from here
} FloatRay;

// Returns a bit for each child whose box the ray meets within [0, t_max], and where it enters.
typedef unsigned BoxTest(const Node *node, const FloatRay *ray, float t_max, float entry[WIDTH]);

typedef struct {
    const char *child;
    float entry;
} Pending;

static ALWAYS_INLINE Float4 narrowed(Vec3 v) {
    return (Float4){(float)v.x, (float)v.y, (float)v.z, 1};
}
static ALWAYS_INLINE Float4 unsigned_part(Float4 v) { return (Float4)((Bits4)v & INT32_MAX); }

static ALWAYS_INLINE void prepare_ray(FloatRay *f, const Bvh *bvh, const Ray *ray) {
    Vec3 from_origin = sub(ray->p, bvh->origin);
    float pad = 0;
    f->t0 = 0;
    if (dot(from_origin, from_origin) > FAR_AWAY * FAR_AWAY * bvh->radius * bvh->radius) {
        // From so far away floats would blur the boxes, so start next to them.
        pad = (float)ray_error(ray, length(from_origin));
        f->t0 = max(0, -dot(from_origin, ray->d) - 2 * bvh->radius);
        from_origin = add_scaled(from_origin, ray->d, f->t0);
    }
    const Float4 p = narrowed(from_origin), d = narrowed(ray->d);
    const Float4 steepness = 1 / (unsigned_part(d) + LEAST_SLOPE);
    const Float4 inverse = (Float4)((Bits4)steepness | ((Bits4)d & INT32_MIN));
    const Float4 slack = (unsigned_part(p) * FLOAT_SLACK + pad) * steepness;
    const Float4 early = p * inverse + slack, late = p * inverse - slack;
    for (size_t k = 0; k < 3; k++) {
        const size_t backward = signbit(ray->d.at[k]) ? 3 : 0;
        f->inverse[k] = inverse[k] - (Float8){0};
        f->entry_offset[k] = early[k] - (Float8){0};
        f->exit_offset[k] = late[k] - (Float8){0};
        f->entry_side[k] = (k + backward) * sizeof(Float8);
        f->exit_side[k] = (k + 3 - backward) * sizeof(Float8);
    }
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

static ALWAYS_INLINE size_t walk(const Bvh *bvh, const Ray *ray, BvhQuery *query, bool near_first,
                                 BoxTest *test_boxes) {
    FloatRay f;
    prepare_ray(&f, bvh, ray);
    Pending stack[(WIDTH - 1) * MAX_TREE_DEPTH + 1], *top = stack;
    float t_max = (float)(query->t_max - f.t0);
    size_t boxes = 0;
    for (const char *child = (const char *)bvh->root;;) {
        // A ray so far off that its floats overflow may pass every test, even an unused child's.
        while (child && !is_item(child)) {
            const Node *node = (const void *)child;
            float entry[WIDTH];
            unsigned hits = test_boxes(node, &f, t_max, entry);
            boxes += WIDTH;
            if (!hits) goto next;
            // One child is taken at once. The rest are stacked, with the nearest on top.
            const Pending *const bottom = top;
            const size_t first = first_hit(hits);
            Pending taken = {node->child[first], entry[first]};
            while ((hits &= hits - 1)) {
                Pending other = {node->child[__builtin_ctz(hits)], entry[__builtin_ctz(hits)]},
                        *slot = top++;
                if (near_first && other.entry < taken.entry) {
                    *slot = taken;
                    taken = other;
                    continue;
                }
                for (; near_first && slot > bottom && slot[-1].entry < other.entry; slot--)
                    *slot = slot[-1];
                slot->child = other.child;
                if (near_first) slot->entry = other.entry;
            }
            child = taken.child;
        }
        if (child && child - 1 != query->skip) {
            query->visit(child - 1, ray, query);
            t_max = (float)(query->t_max - f.t0);
            if (t_max < 0) return boxes;
        }
    next:
        do {
            if (top == stack) return boxes;
            child = (--top)->child;
        } while (near_first && top->entry > t_max);
    }
}

static ALWAYS_INLINE Float4 four_at(const void *floats, size_t first) {
    Float4 four;
    memcpy(&four, (const float *)floats + first, sizeof four);
    return four;
}

// Four at a time, in whatever vectors the compiler has.
static ALWAYS_INLINE unsigned test_portable(const Node *node, const FloatRay *ray, float t_max,
                                            float entry[WIDTH]) {
    Bits4 hits = {0};
    for (size_t i = 0; i < WIDTH; i += 4) {
        Float4 in = {0}, out = t_max - in;
        for (int k = 0; k < 3; k++) {
            const Float4 near = four_at(side_of(node, ray->entry_side[k]), i),
                         far = four_at(side_of(node, ray->exit_side[k]), i);
            const Float4 inverse = four_at(&ray->inverse[k], i);
            in = greater(near * inverse - four_at(&ray->entry_offset[k], i), in);
            out = lesser(far * inverse - four_at(&ray->exit_offset[k], i), out);
        }
        memcpy(&entry[i], &in, sizeof in);
        hits |= (in <= out) & (Bits4){1, 2, 4, 8} << (int)i;
    }
    return (unsigned)(hits[0] | hits[1] | hits[2] | hits[3]);
}

#ifdef WITH_AVX2
// Compares the floats' bits as integers, which is quicker. That misorders only two negative
// numbers: as entries both lose to 0, and as exits either means a miss.
WITH_AVX2 static ALWAYS_INLINE unsigned test_avx2(const Node *node, const FloatRay *ray,
                                                  float t_max, float entry[WIDTH]) {
    __m256i in = _mm256_setzero_si256(), out = (__m256i)_mm256_set1_ps(t_max);
    for (int k = 0; k < 3; k++) {
        const __m256 near = _mm256_load_ps(side_of(node, ray->entry_side[k]));
        const __m256 far = _mm256_load_ps(side_of(node, ray->exit_side[k]));
        in = _mm256_max_epi32(
            in, (__m256i)_mm256_fmsub_ps(near, ray->inverse[k], ray->entry_offset[k]));
        out = _mm256_min_epi32(out,
                               (__m256i)_mm256_fmsub_ps(far, ray->inverse[k], ray->exit_offset[k]));
    }
    _mm256_storeu_ps(entry, (__m256)in);
    return 0xFF ^ (unsigned)_mm256_movemask_ps((__m256)_mm256_cmpgt_epi32(in, out));
}

WITH_AVX2 static size_t walk_avx2(const Bvh *bvh, const Ray *ray, BvhQuery *query) {
    return query->near_first ? walk(bvh, ray, query, true, test_avx2)
                             : walk(bvh, ray, query, false, test_avx2);
}
#endif

NOT_INLINED static size_t walk_portable(const Bvh *bvh, const Ray *ray, BvhQuery *query) {
    return walk(bvh, ray, query, query->near_first, test_portable);
}

size_t bvh_traverse(const Bvh *bvh, const Ray *ray, BvhQuery *query) {
#ifdef WITH_AVX2
    if (bvh->simd == SIMD_AVX2) return walk_avx2(bvh, ray, query);
#endif
    return walk_portable(bvh, ray, query);
}

Simd simd_select(Simd wanted) {
    Simd best = SIMD_PORTABLE;
#ifdef WITH_AVX2
    if (__builtin_cpu_supports("avx2") && __builtin_cpu_supports("fma") &&
        __builtin_cpu_supports("bmi")) {
        best = SIMD_AVX2;
    }
#endif
    if (wanted > best) fail("this processor lacks those instructions; use --simd auto");
    return wanted == SIMD_AUTO ? best : wanted;
}
