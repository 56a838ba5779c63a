// Pictures of where two RGB pictures differ.
#pragma once

#include "base/arena.h"
#include "image/image.h"
#include "math/vec.h"

#include <stdbool.h>

// Dark violet through orange to pale yellow for 0 to 1, as sRGB values. Lightness rises all the
// way, so the order survives any colour blindness.
Vec3 heat_color(double level);
// Black within the tolerance. Beyond it the scale is logarithmic, so that small errors show.
Image heat_map(Arena *arena, const Image *a, const Image *b, int tolerance);
// A, B and their heat map in a row, above the map's scale. The sizes may differ.
Image side_by_side(Arena *arena, const Image *a, const Image *b, int tolerance);
// Whether a picture is such a sheet.
bool is_side_by_side(const Image *image);
