// Building a bounding volume hierarchy.
#pragma once

#include "accel/bvh.h"
#include "accel/simd.h"
#include "base/arena.h"
#include "math/box.h"

#include <stddef.h>

typedef Box BoxOf(const void *item, const void *context);

// The items, at least one, point to anything aligned to two bytes or more. They are reordered.
const Bvh *bvh_build(Arena *arena, const void **items, size_t count, BoxOf *box_of,
                     const void *context, Simd simd, int threads);
