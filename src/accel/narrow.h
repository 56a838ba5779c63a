// Walking the tree once for a whole bundle of rays.
#pragma once

#include "accel/bvh.h"
#include "math/box.h"

// The room that a bundle of rays takes up: a box whose low and high sides each move at their own
// speed, for 0 <= t <= t_max.
typedef struct {
    Box start, speed;
    double t_max;
} Beam;

// Fills `root` with the children, from anywhere in the tree, that hold all that the beam touches.
// Returns how many they are.
int bvh_narrow(const Bvh *bvh, const Beam *beam, BvhNode *root);
