// Pictures of 8-bit pixels, and their files.
#pragma once

#include "base/text.h"

#include <stdint.h>

typedef struct {
    int width, height;
    int channels; // 3 for RGB; 4 with alpha, which is not premultiplied
    double gamma; // how the bytes encode light: see image/gamma.h
    uint8_t *pixels;
    const char *note; // what was wrong with its file, though it could be read; or NULL
} Image;

#define READABLE_FORMATS "png|ppm|pgm|pnm|jpg|jpeg|bmp|tga"
#define IMAGE_FORMATS "png|ppm|jpg|jpeg"
typedef enum { FORMAT_PNG, FORMAT_PPM, FORMAT_JPEG } ImageFormat;

static inline uint8_t *image_pixel(const Image *image, int x, int y) {
    return image->pixels + ((size_t)y * (size_t)image->width + (size_t)x) * (size_t)image->channels;
}

static inline size_t image_area(const Image *image) {
    return (size_t)image->width * (size_t)image->height;
}

static inline uint8_t byte_on_white(int value, int alpha) {
    return (uint8_t)((value * alpha + 255 * (255 - alpha) + 127) / 255);
}

void image_check_size(double width, double height);
// A black sRGB picture. Fails past the size limit.
Image image_new(Arena *arena, int width, int height, int channels);
// The pixel nearest to (x, y), which may lie outside.
const uint8_t *image_nearest(const Image *image, int x, int y);
// Whether any pixel is less than opaque.
bool image_has_alpha(const Image *image);
// The picture as it looks on a white page, without alpha.
Image image_on_white(Arena *arena, const Image *image);

// Reads PNG, JPEG, BMP, TGA or PPM, told apart by content.
Image image_read(Arena *arena, const char *path);
Image image_decode(Arena *arena, Text *file, const char *path);
Image ppm_decode(Arena *arena, Text *file, const char *path);

typedef struct {
    const char *unsupported; // the name of its kind, if rt does not read that
    int orientation;         // as EXIF numbers them; 0 and 1 are upright
    bool is_opaque;          // its fourth channel is only padding
} Header;

Header image_header(const Text *file);

ImageFormat image_format_named(const char *name);
ImageFormat image_format_of(const char *path);
void image_write(Arena *arena, const Image *image, ImageFormat format, const char *path);
// Appends the picture as a data: URI, for HTML and SVG.
void image_add_uri(Text *text, const Image *image);
