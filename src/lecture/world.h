// The questions that the shader asks of a scene. It does not know who answers them: the example's
// loop, rt's tracer, or something that wraps one of those.
#pragma once

#include "lecture/material.h"
#include "math/color.h"
#include "math/ray.h"
#include "math/vec.h"

#include <stdbool.h>

// What a ray sees where it hits.
typedef struct {
    Vec3 x;
    Vec3 d;           // the way the ray came
    Vec3 n;           // the unit normal for shading, turned toward the ray
    Vec3 geometric_n; // that of the true surface; it differs from n only if is_smooth
    // A step to n's side that clears the rounding in x. A ray from x itself might hit this same
    // surface again, and speckle it with its own shadow.
    Vec3 offset;
    const Material *material;
    Color color;    // the material's, or its texture's
    Color tint;     // of what is transmitted
    double eta;     // the index of refraction on the ray's side, over the index beyond
    bool leaving;   // the ray comes from the inside, or from the back
    bool is_smooth; // n is interpolated between a polygon's vertices
    const struct HitDetail *detail; // whatever else the world knows; the shader never looks
} Surface;

typedef enum { RAY_EYE, RAY_REFLECT, RAY_REFRACT, RAY_SHADOW, RAY_KINDS } RayKind;

// A ray's place in its tree.
typedef struct {
    RayKind kind;
    int depth;           // 1 for the eye ray
    double weight;       // its share of the pixel
    const Surface *from; // NULL for the eye ray
} Path;

static const Path EYE_PATH = {.kind = RAY_EYE, .depth = 1, .weight = 1};

// What a light sends toward a point, if nothing is in the way.
typedef struct {
    Vec3 l; // unit, toward the light
    double distance;
    Color I;
    int light; // which of the world's lights; an area light has many samples
} Illumination;

typedef struct {
    const Illumination *items;
    int count;
} Lighting;

typedef enum { HIGHLIGHT_PHONG, HIGHLIGHT_BLINN, HIGHLIGHT_BLINN_COSINE } Highlight;

typedef struct {
    int max_depth;
    double cutoff; // a ray that weighs less is not traced
    Color ambient;

    // The rest are for conventions.h. The lecture leaves them at zero.
    Highlight highlight;
    bool no_mirrored_rays, no_refracted_rays;
    bool one_sided;
    bool mirrors_mix;
    bool clamps_each_hit;
} Rules;

typedef struct World World;
struct World {
    // The first surface along the ray. Returns false if there is none.
    bool (*nearest_hit)(World *world, const Ray *ray, const Path *path, Surface *at);
    // What a ray sees if it hits nothing.
    Color (*background)(World *world, const Ray *ray, const Path *path);
    // All the lights, as seen from a surface. The answer lasts until this is asked again.
    Lighting (*lighting)(World *world, const Surface *at);
    // V: the share of one of those lights that reaches the surface.
    Color (*visibility)(World *world, const Surface *at, const Illumination *light);
    Rules rules;
};
