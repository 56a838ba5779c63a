// Building a bounding volume hierarchy.
#pragma once

#include "accel/bvh.h"
#include "accel/simd.h"
#include "base/arena.h"
#include "math/box.h"
#include "math/vec.h"

#include <stddef.h>

typedef struct {
    // At least one, each pointing to anything aligned to two bytes or more. They are reordered.
    const void **items;
    size_t count;
    Box (*box_of)(const void *item, const void *context);
    const void *context;
    // An item's three corners, or NULL if it is no triangle. Without this function none is.
    const Vec3 *(*corners_of)(const void *item);
} BvhItems;

const Bvh *bvh_build(Arena *arena, const BvhItems *from, Simd simd, int threads);
