// How two pictures differ. All pictures here are RGB, and a pair has one size.
#pragma once

#include "image/image.h"

typedef struct {
    size_t differing; // pixels with a channel off by more than the tolerance
    int max_error, worst_x, worst_y;
    double rmse, psnr, ssim; // psnr is infinite for identical pictures
} Difference;

int pixel_error(const uint8_t *a, const uint8_t *b);
Difference image_difference(Arena *arena, const Image *a, const Image *b, int tolerance);

// Dark violet through orange to pale yellow for 0 to 1, as sRGB values. Lightness rises all the
// way, so the order survives any colour blindness.
Vec3 heat_color(double level);
Image heat_map(Arena *arena, const Image *a, const Image *b, int tolerance);
// A, B and their heat map in a row, above the map's scale. The sizes may differ.
Image side_by_side(Arena *arena, const Image *a, const Image *b, int tolerance);
