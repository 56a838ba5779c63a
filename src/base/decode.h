// Reading a text file, however an editor saved it.
#pragma once

#include "base/text.h"

// Turns UTF-8, UTF-16, UTF-32 or Windows-1252, with any line ends, into UTF-8 with '\n'. Fails,
// naming `path`, if the file is not text.
void decode_text(Text *text, const char *path);
