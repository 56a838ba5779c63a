#pragma once

#include "render/sampler.h"

// Renders a prepared scene. `progress` may be NULL; it is called on the caller's thread.
Image render_image(Arena *arena, const Scene *scene, RayCounts *counts,
                   void (*progress)(double done));

// A quick look: one ray for each `step` x `step` pixels.
Image render_coarsely(Arena *arena, const Scene *scene, int step);

// The same in steps: an empty picture, and then each of its tiles, in any order.
Film *film_new(Arena *arena, const Scene *scene);
int film_tile_count(const Film *film);
Tile render_tile(const Film *film, Tracer *tracer, int index);

// If the limit on depth darkened a visible share of the picture, a depth that would not; else 0.
int depth_to_suggest(Arena *arena, const Scene *scene, const RayCounts *counts);
