// A ray tree laid out as arrows in the scene, and a place to look at it from.
#pragma once

#include "explain/explain.h"

enum { FIGURE_WIDTH = 1280, FIGURE_HEIGHT = 640 };

typedef struct {
    const RayRecord *record;
    Vec3 from, to; // a ray that misses, or runs to a distant light, is cut short
    Vec3 light;    // where a shadow ray's way to its light ends
    bool has_sun;  // the light is drawn there
} Arrow;

typedef struct {
    LIST(Arrow) arrows;
    size_t left_out; // rays too faint to be worth the clutter
    double size;     // of the tree, in scene units
    Camera camera;   // orthographic
} Figure;

Figure figure_lay_out(Arena *arena, const PixelStory *story);
