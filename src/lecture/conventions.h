// Optional reading: the ways in which other courses' shaders differ from the lecture's. With the
// lecture's rules, none of these changes anything.
#pragma once

#include "lecture/world.h"
#include "math/color.h"
#include "math/vec.h"

#include <stdbool.h>

// An early assignment may have no mirrors or no glass yet.
static inline bool has_rays_of_kind(const Rules *rules, RayKind kind) {
    switch (kind) {
    case RAY_REFLECT: return !rules->no_mirrored_rays;
    case RAY_REFRACT: return !rules->no_refracted_rays;
    default: return true;
    }
}

// The side of a surface that lights shine on: the one that is seen, or else always the outside.
// `other_side` is room for the answer.
static inline const Surface *lit_side(const Rules *rules, const Surface *at, Surface *other_side) {
    if (!rules->one_sided || !at->leaving) return at;
    *other_side = *at;
    other_side->n = negate(at->n);
    other_side->geometric_n = negate(at->geometric_n);
    other_side->offset = negate(at->offset);
    other_side->leaving = false;
    return other_side;
}

// Some tracers mix a mirror's picture with the surface's own light, where the lecture adds them.
static inline Color beside_mirror(const Rules *rules, const Surface *at, const Path *path,
                                  Color L) {
    if (!rules->mirrors_mix || path->depth == rules->max_depth) return L;
    return mul(L, sub(WHITE, at->material->reflect));
}

// Some clamp every ray's light, where the lecture clamps only the pixel's.
static inline Color as_returned(const Rules *rules, Color L) {
    return rules->clamps_each_hit ? clamped(L) : L;
}
