// Reflection and refraction: the secondary rays that leave a surface, and the coefficients that
// multiply their radiance (k_r and k_t in many textbooks).
#pragma once

#include "lecture/material.h"
#include "lecture/world.h"
#include "math/color.h"
#include "math/ray.h"
#include "math/vec.h"

#include <stdbool.h>

// Returns the direction d reflected about the unit normal n.
static inline Vec3 reflect_direction(Vec3 d, Vec3 n) {
    return add_scaled(d, n, -2 * dot(d, n)); // m = d - 2 (d . n) n
}

// How a surface divides an incoming ray between reflection and refraction.
typedef struct {
    Color reflect, transmit; // the coefficients of the reflected ray and the refracted ray
    bool refracts;           // false for an opaque surface, and for total internal reflection
    Vec3 refracted;          // the refracted ray's direction, valid only if `refracts`
} Bounce;

// Applies Snell's law at a hit, and the Fresnel equations if the material enables them.
Bounce bounce_at(const Surface *at);

// A reflected or refracted ray. The radiance that arrives along it, multiplied by `coefficient`, is
// added to the radiance of the surface that spawned it.
typedef struct {
    Ray ray;
    Color coefficient;
    Path path;
} SecondaryRay;

// Returns whether a surface of this material can reflect or refract rays.
static inline bool spawns_rays(const Material *k) {
    return !is_black(k->reflect) || k->transmit > 0 || k->fresnel;
}

// Returns the reflected ray at a hit. `parent` is the path of the incoming ray, and `bounce` is the
// result of bounce_at(at).
SecondaryRay reflect_ray(const Surface *at, const Path *parent, const Bounce *bounce);
// Returns the refracted ray at a hit, which exists only if `bounce->refracts`.
SecondaryRay refract_ray(const Surface *at, const Path *parent, const Bounce *bounce);

// Lists the secondary rays that trace() spawns at a hit, for code that treats both kinds alike.
// Stores the reflected ray and then the refracted ray, and returns their number: 0, 1 or 2.
int spawn_rays(const Surface *at, const Path *parent, SecondaryRay rays[2]);
