// Walks the tree once for a whole bundle of rays (after Reshetov, Soupikov and Hurley, "Multi-level
// ray tracing algorithm", 2005).
#include "accel/floats.h"

// The beam meets a box when each of its six sides has passed the box's opposite side. That bounds
// t from below, or from above if the beam's side moves the other way.
typedef struct {
    float at[6], pace[6], t_max; // a pace is 1 / speed
} Sides;

static Sides sides_of(const Beam *beam, const Bvh *bvh) {
    const Box start = box_moved(beam->start, negate(bvh->origin));
    const Box from = box_grow(start, float_padding(start, bvh->origin));
    const Box speed = box_grow(beam->speed, FLOAT_SLACK * box_magnitude(beam->speed));
    Sides sides = {.t_max = (float)min(beam->t_max, FLT_MAX)};
    for (int i = 0; i < 6; i++) {
        sides.at[i] = (float)coord((i < 3 ? from.max : from.min), i % 3);
        sides.pace[i] = (float)clamp(1 / coord(i < 3 ? speed.max : speed.min, i % 3), -1e30, 1e30);
    }
    return sides;
}

static unsigned children_met(const Node *node, const Sides *beam) {
    Bits4 met = {0};
    for (int lane = 0; lane < WIDTH; lane += 4) {
        Float4 in = {0}, out = beam->t_max - in;
        for (int i = 0; i < 6; i++) {
            const Float4 t = (*(const Float4 *)&node->side[i][lane] - beam->at[i]) * beam->pace[i];
            if ((beam->pace[i] > 0) == (i < 3))
                in = greater(t, in);
            else
                out = lesser(t, out);
        }
        met |= (in <= out) & (in < INFINITY) & (Bits4){1, 2, 4, 8} << lane;
    }
    return (unsigned)(met[0] | met[1] | met[2] | met[3]);
}

static void copy_child(Node *to, int place, const Node *from, int i) {
    for (int k = 0; k < 6; k++) to->side[k][place] = from->side[k][i];
    to->child[place] = from->child[i];
}

int bvh_narrow(const Bvh *bvh, const Beam *beam, Node *root) {
    const Sides sides = sides_of(beam, bvh);
    int count = 1;
    root->child[0] = (const char *)bvh->root;
    for (int i = 0; i < count; i++) { // each node gives way to its children, if there is room
        if (is_item(root->child[i])) continue;
        const Node *node = (const void *)root->child[i];
        unsigned met = children_met(node, &sides);
        if (count + __builtin_popcount(met) > WIDTH + 1) continue;
        if (i < --count) copy_child(root, i, root, count);
        for (i--; met; met &= met - 1) copy_child(root, count++, node, __builtin_ctz(met));
    }
    for (int i = count; i < WIDTH; i++) {
        for (int k = 0; k < 6; k++) root->side[k][i] = k < 3 ? INFINITY : -INFINITY;
        root->child[i] = NULL;
    }
    return count;
}
