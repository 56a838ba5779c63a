// After Reshetov, Soupikov and Hurley, "Multi-level ray tracing algorithm" (2005).
#include "accel/narrow.h"

#include "accel/bvh.h"
#include "accel/floats.h"
#include "math/box.h"
#include "math/scalar.h"
#include "math/vec.h"

#include <float.h>
#include <math.h>
#include <stdbool.h>
#include <stddef.h>

#define LARGEST_PACE 1e30 // stands in for 1 / 0

// The beam meets a box when each of its six sides has passed the box's opposite side. That bounds
// t from below, or from above if the beam's side moves the other way. So side i here is the one
// that faces a node's side i: the high ones come first.
typedef struct {
    float at[6];
    float pace[6]; // 1 / speed
    float t_max;
} BeamSides;

static float pace_of(double speed) { return (float)clamp(1 / speed, -LARGEST_PACE, LARGEST_PACE); }

static BeamSides sides_of(const Beam *beam, const Bvh *bvh) {
    const Box start = box_moved(beam->start, negate(bvh->origin));
    const Box from = box_grow(start, float_padding(start, bvh->origin));
    const Box speed = box_grow(beam->speed, FLOAT_SLACK * box_magnitude(beam->speed));
    BeamSides sides = {.t_max = (float)min(beam->t_max, FLT_MAX)};
    for (int k = 0; k < 3; k++) {
        sides.at[k] = (float)coord(from.max, k);
        sides.at[k + 3] = (float)coord(from.min, k);
        sides.pace[k] = pace_of(coord(speed.max, k));
        sides.pace[k + 3] = pace_of(coord(speed.min, k));
    }
    return sides;
}

// A bit for each child whose box the beam meets.
static unsigned children_met(const BvhNode *node, const BeamSides *beam) {
    unsigned met = 0;
    for (int lane = 0; lane < BVH_WIDTH; lane += 4) {
        Float4 enter = splat4(0);
        Float4 leave = splat4(beam->t_max);
        for (int i = 0; i < 6; i++) {
            const Float4 t = (load4(&node->side[i][lane]) - beam->at[i]) * beam->pace[i];
            const bool is_approaching = (beam->pace[i] > 0) == (i < 3);
            if (is_approaching)
                enter = greater(t, enter);
            else
                leave = lesser(t, leave);
        }
        met |= lane_bits((enter <= leave) & (enter < INFINITY)) << lane;
    }
    return met;
}

static void copy_child(BvhNode *to, int place, const BvhNode *from, int i) {
    for (int k = 0; k < 6; k++) to->side[k][place] = from->side[k][i];
    to->child[place] = from->child[i];
}

static void clear_child(BvhNode *node, int i) {
    for (int k = 0; k < 3; k++) {
        node->side[k][i] = INFINITY;
        node->side[k + 3][i] = -INFINITY;
    }
    node->child[i] = NULL;
}

// Each node gives way to those of its children that the beam meets, if there is room for them.
int bvh_narrow(const Bvh *bvh, const Beam *beam, BvhNode *root) {
    const BeamSides sides = sides_of(beam, bvh);
    root->child[0] = node_child(bvh->root);
    int count = 1;
    int i = 0;
    while (i < count) {
        const BvhNode *node = is_item(root->child[i]) ? NULL : child_node(root->child[i]);
        unsigned met = node ? children_met(node, &sides) : 0;
        if (!node || count - 1 + __builtin_popcount(met) > BVH_WIDTH) {
            i++;
            continue;
        }
        count--;
        if (i < count) copy_child(root, i, root, count);
        for (; met; met = without_lowest_bit(met)) copy_child(root, count++, node, lowest_bit(met));
    }
    for (i = count; i < BVH_WIDTH; i++) clear_child(root, i);
    return count;
}
