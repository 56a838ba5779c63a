// Whitted's shader, and its terms one by one.
#pragma once

#include "lecture/world.h"
#include "math/color.h"
#include "math/ray.h"
#include "math/vec.h"

#include <stdbool.h>

// L: the light that comes back along a ray.
Color trace(World *world, const Ray *ray, const Path *path);

// Whether trace() follows a ray at all. One that it does not follow brings back no light.
bool is_followed(const Rules *rules, const Path *path);

// Emission and the ambient term.
Color unlit_terms(const Rules *rules, const Surface *at);
// These two are for a light of strength 1, in the direction l.
Color diffuse_term(const Surface *at, Vec3 l);
Color specular_term(Highlight highlight, const Surface *at, Vec3 l);
// What the specular term raises to the power `shininess`.
double highlight_cosine(Highlight highlight, const Surface *at, Vec3 l);
