// A picture of 8-bit pixels.
#pragma once

#include "base/arena.h"
#include "image/gamma.h"

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

enum { RGB = 3, RGBA = 4 }; // channels

typedef struct {
    int width, height;
    int channels; // RGB, or RGBA whose alpha is not premultiplied
    Gamma gamma;  // how the bytes encode light
    uint8_t *pixels;
    bool is_jpeg;     // it was read from one, so its pixels are only near those that were saved
    const char *note; // what was wrong with its file, though it could be read; or NULL
} Image;

static inline uint8_t *image_pixel(const Image *image, int x, int y) {
    return image->pixels + ((size_t)y * (size_t)image->width + (size_t)x) * (size_t)image->channels;
}

static inline size_t image_area(const Image *image) {
    return (size_t)image->width * (size_t)image->height;
}

static inline bool have_one_size(const Image *a, const Image *b) {
    return a->width == b->width && a->height == b->height;
}

// A channel's value as it looks on a white page.
static inline uint8_t on_white(int value, int alpha) {
    return (uint8_t)((value * alpha + 255 * (255 - alpha) + 127) / 255);
}

// Fails past the size limit.
void image_check_size(double width, double height);
// A black sRGB picture.
Image image_new(Arena *arena, int width, int height, int channels);
// The pixel nearest to (x, y), which may lie outside.
const uint8_t *image_nearest(const Image *image, int x, int y);
// The picture as it looks on a white page, without alpha.
Image image_on_white(Arena *arena, const Image *image);
