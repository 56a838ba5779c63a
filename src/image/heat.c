// Pictures of differences.
#include "image/image.h"

enum { GAP = 8, SCALE_HEIGHT = 12, PAPER = 128 };

Vec3 heat_color(double level) {
    const Vec3 stops[5] = {vec3(0.1, 0.04, 0.3), vec3(0.47, 0.11, 0.5), vec3(0.82, 0.27, 0.33),
                           vec3(0.98, 0.6, 0.1), vec3(1, 1, 0.7)};
    const double position = 4 * clamp(level, 0, 1);
    const int below = (int)min(position, 3);
    return mix(stops[below], stops[below + 1], position - below);
}

static void paint_heat(uint8_t *pixel, double level) {
    for (int c = 0; c < 3; c++) pixel[c] = (uint8_t)lround(255 * coord(heat_color(level), c));
}

// Black within the tolerance. Beyond it the scale is logarithmic, so that small errors show.
Image heat_map(Arena *arena, const Image *a, const Image *b, int tolerance) {
    const Image map =
        image_new(arena, (int)min(a->width, b->width), (int)min(a->height, b->height), 3);
    for (int y = 0; y < map.height; y++) {
        for (int x = 0; x < map.width; x++) {
            const int error = pixel_error(image_pixel(a, x, y), image_pixel(b, x, y));
            if (error > tolerance) paint_heat(image_pixel(&map, x, y), log2(error + 1) / 8);
        }
    }
    return map;
}

Image side_by_side(Arena *arena, const Image *a, const Image *b, int tolerance) {
    const Image map = heat_map(arena, a, b, tolerance);
    const Image *panels[] = {a, b, &map};
    const int height = (int)max(a->height, b->height) + GAP + SCALE_HEIGHT;
    const int width = a->width + b->width + map.width + 2 * GAP;
    check_limit("the width of both pictures and their heat map", width, MAX_IMAGE_SIDE);
    const Image sheet = image_new(arena, width, height, 3);
    memset(sheet.pixels, PAPER, 3 * image_area(&sheet));
    for (int i = 0, left = 0; i < 3; left += panels[i++]->width + GAP) {
        for (int y = 0; y < panels[i]->height; y++) {
            memcpy(image_pixel(&sheet, left, y), image_pixel(panels[i], 0, y),
                   3 * (size_t)panels[i]->width);
        }
    }
    for (int y = height - SCALE_HEIGHT; y < height; y++)
        for (int x = 0; x < map.width; x++)
            paint_heat(image_pixel(&sheet, sheet.width - map.width + x, y), (x + 0.5) / map.width);
    return sheet;
}
