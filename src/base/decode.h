#pragma once

#include "base/text.h"

// Turns a text file as any editor saves it (UTF-8, UTF-16, UTF-32 or Windows-1252, with any line
// ends) into UTF-8 with '\n'. Fails, naming `path`, if it is not text.
void decode_text(Text *text, const char *path);

bool is_picture(const Text *text);
// Only by a byte-order mark or a PPM's "P": zero bytes alone could be a TGA's header.
bool is_utf16(const Text *text);
