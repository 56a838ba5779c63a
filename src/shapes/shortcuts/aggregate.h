// Shortcut: shapes kept in a bounding volume hierarchy, so that a ray tries only a few of them.
//
// It cannot change a pixel: a shape is left out only if the ray misses its box before t_max, and
// the hits that are kept are put in one order, whichever was found first.
#pragma once

#include "accel/bvh.h"
#include "accel/traverse.h"
#include "lecture/shape.h"
#include "math/ray.h"
#include "shapes/search.h"

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

enum { FEW_SHAPES = 3 }; // so few are quicker to try than to look up

typedef struct Aggregate {
    const Shape *const *listed; // always tried: the unbounded shapes, or all of a few
    size_t listed_count;
    const Bvh *bvh; // the others; NULL if there are none
} Aggregate;

// Goes through the shapes that one ray might hit.
typedef struct {
    const Aggregate *aggregate;
    size_t next_listed;
    BvhWalk walk;
} Candidates;

static inline void candidates_begin(Candidates *candidates, const Aggregate *aggregate,
                                    const Ray *ray, const Search *search) {
    candidates->aggregate = aggregate;
    candidates->next_listed = 0;
    const bool near_first = search->goal != FIND_BLOCKER; // any blocker will do
    if (aggregate->bvh) bvh_begin(&candidates->walk, aggregate->bvh, ray, near_first);
}

// NULL when none is left, or when the search has found its blocker.
static inline const Shape *next_candidate(Candidates *candidates, const Search *search) {
    const Aggregate *aggregate = candidates->aggregate;
    if (search->blocked) return NULL;
    if (candidates->next_listed < aggregate->listed_count)
        return aggregate->listed[candidates->next_listed++];
    if (!aggregate->bvh) return NULL;
    uint64_t *box_tests = search->counters ? &search->counters->box_tests : NULL;
    return bvh_next(&candidates->walk, search->t_max, box_tests);
}

// Adds the ray's hits on all the candidates but `known_miss`, which may be NULL.
static inline void search_aggregate(Search *search, const Aggregate *aggregate, const Ray *ray,
                                    const Shape *known_miss) {
    Candidates candidates;
    candidates_begin(&candidates, aggregate, ray, search);
    for (const Shape *shape; (shape = next_candidate(&candidates, search));)
        if (shape != known_miss) search_part(search, shape, ray);
}
