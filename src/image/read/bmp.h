// Reading BMP, uncompressed, with any of its headers.
#pragma once

#include "base/arena.h"
#include "base/text.h"
#include "image/image.h"

Image bmp_decode(Arena *arena, const Text *file, const char *path);
