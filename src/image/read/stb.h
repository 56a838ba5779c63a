// The one way into stb_image. Only the main thread may use it.
#pragma once

#include "base/arena.h"
#include "base/text.h"
#include "image/image.h"

#include <stdbool.h>

// How a file's pixels are stored: first the two reversals, and then the swap, turn them upright.
typedef struct {
    bool from_right, from_below;
    bool swaps_axes;
} Orientation;

#define UPRIGHT ((Orientation){.swaps_axes = false})

Image stb_decode(Arena *arena, const Text *file, Orientation orientation, const char *path);
