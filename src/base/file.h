// Whole files in and out. The path "-" is stdin or stdout.
#pragma once

#include "base/arena.h"
#include "base/text.h"

#include <stddef.h>

Text file_read(Arena *arena, const char *path);
// Writes all of the text or leaves `path` as it was, even on Ctrl-C. Makes missing folders.
void file_write(const char *path, const Text *text);
// The same for several texts in a row. The first must have an arena.
void file_write_parts(const char *path, const Text *parts, size_t count);
// Fails now if file_write() clearly would, so that a long render is not wasted.
void file_check_writable(Arena *arena, const char *path);
