// Pictures of 8-bit pixels, and their files.
#pragma once

#include "base/base.h"
#include "math/vec.h"

typedef struct {
    int width, height;
    int channels; // 3 for RGB; 4 with alpha, which is not premultiplied
    double gamma; // how the bytes encode light: see gamma_encode()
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

static inline uint8_t on_white(int value, int alpha) {
    return (uint8_t)((value * alpha + 255 * (255 - alpha) + 127) / 255);
}

void image_check_size(double width, double height);
// A black sRGB picture. Fails past the size limit.
Image image_new(Arena *arena, int width, int height, int channels);
// The pixel nearest to (x, y), which may lie outside.
const uint8_t *image_nearest(const Image *image, int x, int y);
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

// Between linear light and the values in a file. A gamma G encodes L as L^(1/G).
#define GAMMA_SRGB 0.0 // stands for the sRGB curve

double gamma_encode(double light, double gamma);
double gamma_decode(double value, double gamma);

enum { GAMMA_STEPS = 4096 };

// Gives 255 encode(L), rounded, without a pow() for each pixel.
typedef struct {
    double least_light[257];       // for each byte; the last is never reached
    uint8_t byte[GAMMA_STEPS + 1]; // at L = i / GAMMA_STEPS
} GammaTable;

void gamma_table_init(GammaTable *table, double gamma, bool round_down);

// `light` must lie in [0, 1].
static inline uint32_t gamma_byte(const GammaTable *table, double light) {
    uint32_t byte = table->byte[(int)(light * GAMMA_STEPS)];
    byte += light >= table->least_light[byte + 1]; // one step is common, and a branch would be slow
    while (light >= table->least_light[byte + 1]) byte++;
    return byte;
}

// How two pictures differ. All pictures here are RGB, and a pair has one size.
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
