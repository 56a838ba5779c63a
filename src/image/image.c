#include "image/image.h"

void image_check_size(double width, double height) {
    check_limit("the image's width", width, MAX_IMAGE_SIDE);
    check_limit("the image's height", height, MAX_IMAGE_SIDE);
}

Image image_new(Arena *arena, int width, int height, int channels) {
    image_check_size(width, height);
    Image image = {width, height, channels, .gamma = GAMMA_SRGB};
    image.pixels = arena_alloc(arena, image_area(&image), (size_t)channels);
    return image;
}

static int nearest_index(int i, int count) { return i < 0 ? 0 : i < count ? i : count - 1; }

const uint8_t *image_nearest(const Image *image, int x, int y) {
    return image_pixel(image, nearest_index(x, image->width), nearest_index(y, image->height));
}

Image image_on_white(Arena *arena, const Image *image) {
    if (image->channels == 3) return *image;
    Image flat = image_new(arena, image->width, image->height, 3);
    flat.note = image->note;
    for (size_t i = 0; i < image_area(image); i++) {
        const uint8_t *in = image->pixels + 4 * i;
        for (size_t c = 0; c < 3; c++) flat.pixels[3 * i + c] = on_white(in[c], in[3]);
    }
    return flat;
}

double gamma_encode(double light, double gamma) {
    if (gamma != GAMMA_SRGB) return pow(light, 1 / gamma);
    return light <= 0.0031308 ? 12.92 * light : 1.055 * pow(light, 1 / 2.4) - 0.055;
}

double gamma_decode(double value, double gamma) {
    if (gamma != GAMMA_SRGB) return pow(value, gamma);
    return value <= 0.04045 ? value / 12.92 : pow((value + 0.055) / 1.055, 2.4);
}

void gamma_table_init(GammaTable *table, double gamma, bool round_down) {
    table->least_light[0] = 0;
    table->least_light[256] = INFINITY;
    for (int byte = 1; byte < 256; byte++) {
        // Round values such as 0.1 and 0.5 lie exactly between two bytes. The margin rounds them
        // up whichever way the last bit of the arithmetic fell.
        table->least_light[byte] =
            gamma_decode((byte - (round_down ? 0 : 0.5)) / 255, gamma) * (1 - ROUNDING);
    }
    for (int i = 0, byte = 0; i <= GAMMA_STEPS; i++) {
        while ((double)i / GAMMA_STEPS >= table->least_light[byte + 1]) byte++;
        table->byte[i] = (uint8_t)byte;
    }
}
