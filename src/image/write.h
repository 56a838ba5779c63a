// Writing pictures. Only the main thread may.
#pragma once

#include "base/arena.h"
#include "base/text.h"
#include "image/image.h"

typedef enum { FORMAT_PNG, FORMAT_PPM, FORMAT_JPEG } ImageFormat;
extern const char *const FORMAT_NAMES[];

// Both fail if that is none of the formats.
ImageFormat image_format_named(const char *name);
ImageFormat image_format_of(const char *path);

void image_write(Arena *arena, const Image *image, ImageFormat format, const char *path);
// Appends the picture as a data: URI, for HTML and SVG.
void image_add_uri(Text *text, const Image *image);
