// Measuring how two RGB pictures of one size differ.
#pragma once

#include "base/arena.h"
#include "image/image.h"
#include "math/scalar.h"

#include <stddef.h>
#include <stdint.h>
#include <stdlib.h>

typedef struct {
    size_t differing; // pixels with a channel off by more than the tolerance
    int max_error;
    int worst_x, worst_y;
    double rmse;
    double psnr; // infinite for identical pictures
    double ssim;
} Difference;

// By how much two pixels differ, in their worst channel.
static inline int pixel_error(const uint8_t *a, const uint8_t *b) {
    return max_int(abs(a[0] - b[0]), max_int(abs(a[1] - b[1]), abs(a[2] - b[2])));
}

Difference image_difference(Arena *arena, const Image *a, const Image *b, int tolerance);
