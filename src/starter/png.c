// Writes a PNG with stb_image_write. The data goes to a temporary file, which is then renamed, so
// that a full disk never leaves half a picture.
#include "starter/png.h"

#include <assert.h>
#include <errno.h>
#include <stdio.h>
#include <string.h>

// stb_image_write's own file functions ignore errors, so this file supplies a write function.
#define STBI_WRITE_NO_STDIO
#define STB_IMAGE_WRITE_IMPLEMENTATION
#include <stb/stb_image_write.h>

static void write_bytes(void *file, void *bytes, int count) {
    fwrite(bytes, 1, (size_t)count, file); // write_png() detects a failure with ferror()
}

static bool report_failure(const char *path) {
    fprintf(stderr, "%s: cannot write the file: %s\n", path, strerror(errno));
    return false;
}

bool write_png(const char *path, int width, int height, const unsigned char *pixels) {
    const int row_bytes = width * 3;
    assert(row_bytes > 0 && height > 0);
    char temporary[FILENAME_MAX];
    errno = ENAMETOOLONG;
    if (snprintf(temporary, sizeof temporary, "%s.tmp", path) >= FILENAME_MAX)
        return report_failure(path);
    FILE *file = fopen(temporary, "wbx"); // with "x", an existing file is an error
    if (!file) return report_failure(errno == EEXIST ? temporary : path);
    const bool is_written =
        stbi_write_png_to_func(write_bytes, file, width, height, 3, pixels, row_bytes) &&
        !ferror(file);
    const bool is_closed = fclose(file) == 0;
    if (is_written && is_closed && rename(temporary, path) == 0) return true;
    report_failure(path);
    remove(temporary);
    return false;
}
