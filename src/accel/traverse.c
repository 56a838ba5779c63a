// Walks the tree, testing a node's eight boxes at once. One walk is compiled with each box test.
#include "accel/node.h"
#include "base/error.h"

#ifdef __x86_64__
#include <immintrin.h>
#define WITH_AVX2 __attribute__((target("avx2,fma,bmi")))
#endif

#define ALWAYS_INLINE inline __attribute__((always_inline))

#define LEAST_SLOPE 1e-18 // stands in for 0 in a direction, so that no test is 0 x infinity
#define FAR_AWAY 16       // radii of the tree

// On axis k the ray meets the plane at b when t = b inverse[k] - offset[k]. The two offsets err
// early and late, by more than the floats' rounding.
typedef struct {
    float inverse[3], entry_offset[3], exit_offset[3];
    size_t entry_side[3], exit_side[3];
    double t0; // the floats count t from here
} FloatRay;

// Returns a bit for each child whose box the ray meets within [0, t_max], and where it enters.
typedef unsigned BoxTest(const Node *node, const FloatRay *ray, float t_max, float entry[WIDTH]);

typedef struct {
    const char *child;
    float entry;
} Pending;

static ALWAYS_INLINE FloatRay to_floats(const Bvh *bvh, const Ray *ray) {
    FloatRay f = {.t0 = 0};
    Vec3 p = sub(ray->p, bvh->origin);
    double reach = magnitude(p);
    if (reach > FAR_AWAY * bvh->radius) { // floats would blur the boxes: start next to them
        f.t0 = max(0, -dot(p, ray->d) - 2 * bvh->radius);
        p = add_scaled(p, ray->d, f.t0);
        reach = magnitude(p) + reach * (ROUNDING / FLOAT_SLACK);
    }
    const float pad = FLOAT_SLACK * (float)reach;
    for (size_t k = 0; k < 3; k++) {
        const double d = ray->d.at[k];
        const bool backward = signbit(d);
        f.inverse[k] = 1 / (float)copysign(max(fabs(d), LEAST_SLOPE), d);
        const float offset = (float)p.at[k] * f.inverse[k], slack = pad * fabsf(f.inverse[k]);
        f.entry_offset[k] = offset + slack;
        f.exit_offset[k] = offset - slack;
        f.entry_side[k] = k + 3 * (size_t)backward;
        f.exit_side[k] = k + 3 * (size_t)!backward;
    }
    return f;
}

static ALWAYS_INLINE size_t walk(const Bvh *bvh, const Ray *ray, BvhQuery *query, bool near_first,
                                 BoxTest *test_boxes) {
    const FloatRay f = to_floats(bvh, ray);
    Pending stack[(WIDTH - 1) * MAX_TREE_DEPTH + 1], *top = stack;
    float t_max = (float)(query->t_max - f.t0);
    size_t boxes = 0;
    for (const char *child = (const char *)bvh->root;;) {
        if (is_item(child)) {
            query->visit(child - 1, ray, query);
            t_max = (float)(query->t_max - f.t0);
            if (t_max < 0) return boxes;
        } else {
            const Node *node = (const void *)child;
            float entry[WIDTH];
            unsigned hits = test_boxes(node, &f, t_max, entry);
            boxes += WIDTH;
            if (hits && !(hits & (hits - 1))) {
                child = node->child[__builtin_ctz(hits)];
                continue;
            }
            for (const Pending *first = top; hits; hits &= hits - 1) {
                const int i = __builtin_ctz(hits);
                Pending *slot = top++;
                for (; near_first && slot > first && slot[-1].entry < entry[i]; slot--)
                    *slot = slot[-1];
                *slot = (Pending){node->child[i], entry[i]};
            }
        }
        do {
            if (top == stack) return boxes;
            child = (--top)->child;
        } while (near_first && top->entry > t_max);
    }
}

static ALWAYS_INLINE unsigned test_portable(const Node *node, const FloatRay *ray, float t_max,
                                            float entry[WIDTH]) {
    float exit[WIDTH];
    for (int i = 0; i < WIDTH; i++) {
        entry[i] = 0;
        exit[i] = t_max;
    }
    for (int k = 0; k < 3; k++) {
        for (int i = 0; i < WIDTH; i++) {
            const float in =
                node->side[ray->entry_side[k]][i] * ray->inverse[k] - ray->entry_offset[k];
            const float out =
                node->side[ray->exit_side[k]][i] * ray->inverse[k] - ray->exit_offset[k];
            entry[i] = in > entry[i] ? in : entry[i];
            exit[i] = out < exit[i] ? out : exit[i];
        }
    }
    unsigned hits = 0;
    for (int i = 0; i < WIDTH; i++) hits |= (unsigned)(entry[i] <= exit[i] && node->child[i]) << i;
    return hits;
}

#ifdef WITH_AVX2
WITH_AVX2 static ALWAYS_INLINE unsigned test_avx2(const Node *node, const FloatRay *ray,
                                                  float t_max, float entry[WIDTH]) {
    __m256 in = _mm256_setzero_ps(), out = _mm256_set1_ps(t_max);
    for (int k = 0; k < 3; k++) {
        const __m256 inverse = _mm256_set1_ps(ray->inverse[k]);
        const __m256 near = _mm256_load_ps(node->side[ray->entry_side[k]]);
        const __m256 far = _mm256_load_ps(node->side[ray->exit_side[k]]);
        in =
            _mm256_max_ps(_mm256_fmsub_ps(near, inverse, _mm256_set1_ps(ray->entry_offset[k])), in);
        out =
            _mm256_min_ps(_mm256_fmsub_ps(far, inverse, _mm256_set1_ps(ray->exit_offset[k])), out);
    }
    _mm256_storeu_ps(entry, in);
    return (unsigned)_mm256_movemask_ps(_mm256_cmp_ps(in, out, _CMP_LE_OQ));
}

WITH_AVX2 static size_t walk_avx2(const Bvh *bvh, const Ray *ray, BvhQuery *query) {
    return query->near_first ? walk(bvh, ray, query, true, test_avx2)
                             : walk(bvh, ray, query, false, test_avx2);
}
#endif

size_t bvh_traverse(const Bvh *bvh, const Ray *ray, BvhQuery *query) {
#ifdef WITH_AVX2
    if (bvh->simd == SIMD_AVX2) return walk_avx2(bvh, ray, query);
#endif
    return walk(bvh, ray, query, query->near_first, test_portable);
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
