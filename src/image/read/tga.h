// Reading TGA: colour, grey or with a palette, and plain or run-length coded.
#pragma once

#include "base/arena.h"
#include "base/text.h"
#include "image/image.h"

#include <stdbool.h>

// Whether the file begins with a header that makes sense as a TGA's.
bool has_tga_header(const Text *file);
Image tga_decode(Arena *arena, const Text *file, const char *path);
