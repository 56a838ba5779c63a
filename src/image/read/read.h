// Reading a picture's file. The format is told by the content, and never by the name.
#pragma once

#include "base/arena.h"
#include "base/text.h"
#include "image/image.h"

// PNG, JPEG, GIF, BMP, TGA, PPM or PGM. Anything else fails, with the cause.
Image image_read(Arena *arena, const char *path);
Image image_decode(Arena *arena, Text *file, const char *path);
