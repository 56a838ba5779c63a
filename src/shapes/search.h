// One ray's way among the shapes. lecture/nearest.c is the loop; this is its bookkeeping.
#pragma once

#include "accel/bvh.h"
#include "shapes/shapes.h"

enum { MAX_SHAPE_TYPES = 24 };
enum { FEW_PARTS = 3 }; // so few shapes are quicker to try than to look up

typedef struct {
    uint64_t box_tests;
    struct ShapeCount {
        const char *name;
        uint64_t tests, hits;
    } shapes[MAX_SHAPE_TYPES]; // more than there are types; those in use have a name
} Counters;

// The ray as it is inside one transform.
typedef struct {
    const struct Placed *placed;
    int outer; // the frame around this one
    Ray ray;
    double stretch; // t in here for each unit of t outside
} Frame;

// FIND_BOUNDARY is for a part in CSG: every place where the ray enters or leaves it.
typedef enum { FIND_NEAREST, FIND_BLOCKER, FIND_ALL, FIND_BOUNDARY } Goal;

// Zero it and give it an arena; it then serves for one ray after another.
struct Search {
    Goal goal;
    double t_min, t_max;
    bool starts_inside; // for FIND_BOUNDARY: of the solid that was searched last
    bool looks_back;    // likewise: crossings just behind the ray's start count too
    LIST(Hit) hits;
    LIST(Frame) frames; // numbered from 1; frame 0 is the world
    // What the objects around the current one hand down to it.
    int frame;
    uint32_t order;
    const Material *material;

    const Shape *skip;   // one that the ray is known to miss, or NULL
    const Shape *absent; // one that is left out of the scene, or NULL
    Counters *counters;  // may be NULL
    Arena *arena;
};

// Shapes to try: those in the tree, if there is one, and the rest in a list.
typedef struct {
    const Shape *const *loose;
    size_t loose_count;
    const Bvh *bvh;
} Members;

// lecture/nearest.c
void search_members(Search *search, const Members *members, const Ray *ray);
void search_shape(Search *search, const Shape *shape, const Ray *ray);
void search_note(Search *search, const Ray *ray, const Hit *hit);
const Hit *search_nearest(const Search *search);

// surface.c. `ray` is the search's ray in its current frame.
// Fills in the geometry at a hit: all but the material's part.
void surface_at(Surface *at, const Search *search, const Hit *hit, const Ray *ray);
// Whether two hits are at one place, for all that rounding lets us know.
NOT_INLINED bool errors_meet(const Search *search, const Hit *a, const Hit *b, const Ray *ray);
RARELY struct ShapeCount *count_for(Counters *counters, const char *name);

static inline void search_begin(Search *search, Goal goal, double t_max, const Shape *skip) {
    search->goal = goal;
    search->t_max = t_max;
    search->hits.count = search->frames.count = 0;
    search->skip = skip;
}

// Nothing beyond this can be flush with a hit at t.
static inline double just_past(const Ray *ray, double t) {
    return t + SQRT_ROUNDING * (magnitude(ray->p) + fabs(t));
}

static inline bool are_flush(const Search *search, const Hit *a, const Hit *b, const Ray *ray) {
    return max(a->t, b->t) <= just_past(ray, min(a->t, b->t)) && errors_meet(search, a, b, ray);
}

// Adds a hit to the search's list. It is written in place, as a copy would have to wait for it.
static inline Hit *search_add(Search *search, const Shape *shape, double t, int face) {
    if (search->counters) count_for(search->counters, shape->type->name)->hits++;
    Hit *hit = APPEND(search->arena, search->hits);
    const Shape *behind = shape->type->form >= FORM_CONVEX ? shape : NULL;
    const Material *material = shape->material ? shape->material : search->material;
    *hit = (Hit){
        t, t, shape, behind, material, search->order + shape->order, search->frame, .face = face};
    return hit;
}

static inline void count_test(const Search *search, const Shape *shape) {
    if (search->counters) count_for(search->counters, shape->type->name)->tests++;
}

// Negative if `a` was written before `b`, and 0 if they are on one shape or face.
static inline int64_t written_order(const Hit *a, const Hit *b) {
    return a->order != b->order ? (int64_t)a->order - b->order
                                : (int64_t)a->shape->line - b->shape->line;
}

typedef struct {
    const Members *members;
    size_t next_loose;
    BvhWalk walk;
} Candidates;

static inline void candidates_begin(Candidates *candidates, const Search *search,
                                    const Members *members, const Ray *ray) {
    candidates->members = members;
    candidates->next_loose = 0;
    if (members->bvh) bvh_begin(&candidates->walk, members->bvh, ray, search->goal != FIND_BLOCKER);
}

// NULL when there is none left.
static inline const Shape *next_candidate(Candidates *candidates, Search *search) {
    const Members *members = candidates->members;
    while (search->t_max >= 0) {
        const Shape *shape = NULL;
        if (candidates->next_loose < members->loose_count) {
            shape = members->loose[candidates->next_loose++];
        } else if (members->bvh) {
            shape = bvh_next(&candidates->walk, search->t_max,
                             search->counters ? &search->counters->box_tests : NULL);
        }
        if (!shape) break;
        if (shape == search->skip || shape == search->absent) continue;
        count_test(search, shape);
        return shape;
    }
    return NULL;
}
