// Telling a picture's format by the first bytes of its file.
#pragma once

#include "base/text.h"

#include <stdbool.h>

typedef enum {
    FILE_UNKNOWN,
    FILE_UNSUPPORTED, // a picture, but not one that rt reads
    FILE_PNG,
    FILE_JPEG,
    FILE_GIF,
    FILE_BMP,
    FILE_TGA,
    FILE_PPM,
} PictureFile;

typedef struct {
    PictureFile format;
    const char *name; // of a format that is unsupported
} Signature;

enum { SIGNATURE_BYTES = 64 }; // enough to tell

Signature picture_signature(const Text *file);

// Whether a file that was given as something else is surely a picture. Some signatures are only
// two letters, with which a text may begin too.
bool is_surely_picture(const Text *file);
// Whether the name ends as a picture's does, in a format that rt reads or not.
bool has_picture_extension(const char *path);
