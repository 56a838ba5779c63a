// Saves a picture as a PNG file.
#pragma once

#include <stdbool.h>

// `pixels` holds the rows from top to bottom, with three bytes for each pixel: red, green and blue.
// On failure, this function prints why, leaves any earlier file as it was, and returns false.
bool write_png(const char *path, int width, int height, const unsigned char *pixels);
