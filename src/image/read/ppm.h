// Reading PPM (P3, P6) and its grey sibling PGM (P2, P5), with any maxval.
#pragma once

#include "base/arena.h"
#include "base/text.h"
#include "image/image.h"

#include <stdbool.h>

// What is wrong but can be read all the same goes into the picture's note.
Image ppm_decode(Arena *arena, Text *file, const char *path);
// Whether the file is nothing but numbers, as a P3 is after its header.
bool is_ppm_without_header(const Text *file);
