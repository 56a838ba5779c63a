// Mirrors and glass: the rays that go on from a surface, and their shares of its light.
#pragma once

#include "lecture/material.h"
#include "lecture/world.h"
#include "math/color.h"
#include "math/ray.h"
#include "math/vec.h"

#include <stdbool.h>

// m = d - 2 (d . n) n
static inline Vec3 mirrored(Vec3 d, Vec3 n) { return add_scaled(d, n, -2 * dot(d, n)); }

typedef struct {
    Color reflect, transmit; // the shares of the mirrored and the refracted ray
    double cos_in, cos_out;  // of the angles from the normal
    bool refracts;           // false if the surface is opaque, or reflects totally
    Vec3 refracted;
} Bounce;

Bounce bounce_at(const Surface *at);

// A ray that goes on from a surface. The surface adds share x L(ray) to its own light.
typedef struct {
    Ray ray;
    Color share;
    Path path;
} Branch;

static inline bool spawns_rays(const Material *k) {
    return !is_black(k->reflect) || k->transmit > 0 || k->fresnel;
}

// Stores the mirrored ray and then the refracted one, and returns how many there are: 0, 1 or 2.
int spawn_rays(const Surface *at, const Path *parent, Branch branches[2]);
