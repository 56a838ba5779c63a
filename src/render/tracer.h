// One thread's view of a scene, and the two questions that it asks of it.
#pragma once

#include "scene/scene.h"

typedef enum { RAY_EYE, RAY_REFLECT, RAY_REFRACT, RAY_SHADOW, RAY_KINDS } RayKind;

typedef struct {
    Hit hit;
    Surface surface;
} Contact;

typedef struct {
    uint64_t rays[RAY_KINDS], eye_hits;
    Counters tests; // only if the settings ask for them
} RayCounts;

enum { REMEMBERED_BLOCKERS = 64 };

typedef struct {
    const Scene *scene;
    RayCounts counts;
    Random random;
    int tree_rays; // spawned so far from the current eye ray
    // Neighbouring shadow rays are often stopped by the same shape, so it is tried first.
    const Shape *blockers[REMEMBERED_BLOCKERS];
    struct RayRecord *record; // NULL, unless `rt trace` is listening
} Tracer;

// Stores the nearest hit. Of hits at one distance it is the one written first, and the next of
// them is stored second. Returns how many were stored.
// `missed` is a shape that the ray is known to miss, or NULL.
int find_nearest(Tracer *tracer, const Ray *ray, const Shape *missed, Contact contacts[2]);

// V: the share of light that passes along the ray, as far as `distance`.
// `blocker` is this kind of ray's place in tracer->blockers.
Color find_visibility(Tracer *tracer, const Ray *ray, const Shape *missed, double distance,
                      const Shape **blocker);
