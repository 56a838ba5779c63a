// Shortcut: gives a group's parts a tree of boxes. aggregate.h says why no pixel changes.
#pragma once

#include "accel/simd.h"
#include "base/arena.h"
#include "shapes/composite/group.h"

// From now on the group hands a ray only to the parts that it might hit.
void group_build_tree(Arena *arena, Group *group, Simd simd, int threads);
