// The record of a ray's intersection with a primitive, and the order in which hits are sorted.
#pragma once

#include "lecture/material.h"
#include "lecture/shape.h"

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

typedef struct {
    double t;            // the distance along the ray, in the search's current coordinate space
    double local_t;      // the distance along the ray in the primitive's object space
    const Shape *shape;  // the primitive that was hit
    const Shape *object; // the top-level scene object that is, or contains, that primitive
    const Material *material;
    // Compilers write `space` and `face` with one 8-byte store, which is slow unless it is aligned.
    int space;      // the primitive's object space: an index into Search.spaces, or WORLD_SPACE
    int face;       // the face that was hit, for a primitive that has several
    uint32_t order; // the primitive's position in the scene file, with instances expanded

    // The remaining members are used by CSG.
    bool enters;          // the ray enters the solid here, rather than leaving it
    bool from_first_part; // the hit is on the first operand of the CSG operation being evaluated
    bool hidden;  // the surface bounds the solid but is not drawn, like a face of a clip box
    bool flipped; // the primitive's normal points into the solid, as on a subtracted operand
    // The hit is on a CSG result, so the ray's other hits on this primitive may have been removed.
    bool is_from_csg;
} Hit;

// Compares two hits by where their shapes appear in the scene file. Returns a negative number if
// a's comes first, a positive one if b's does, and 0 for the same shape or mesh face. All the faces
// of a mesh have the same `order`, so they are compared by source line.
static inline int64_t compare_scene_order(const Hit *a, const Hit *b) {
    if (a->order != b->order) return (int64_t)a->order - b->order;
    return (int64_t)a->shape->source.line - (int64_t)b->shape->source.line;
}

// Orders hits by t, and breaks ties by position in the scene file, so that the result does not
// depend on the order in which the hits were found.
static inline bool hit_comes_before(const Hit *a, const Hit *b) {
    if (a->t != b->t) return a->t < b->t;
    return compare_scene_order(a, b) < 0;
}

// Sorts hits by increasing t, in the order that hit_comes_before() defines.
void sort_hits(Hit *hits, size_t count);
