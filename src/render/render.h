#pragma once

#include "render/record.h"

// Renders a prepared scene. `progress` may be NULL; it is called on the caller's thread.
Image render_image(Arena *arena, const Scene *scene, RayCounts *counts,
                   void (*progress)(double done));

// Renders one pixel as --aa off does, and returns the record of its eye ray.
const RayRecord *render_pixel(Arena *arena, const Scene *scene, int x, int y, uint8_t rgba[4]);
