// Whole files in and out. The path "-" is stdin or stdout.
#pragma once

#include "base/path.h"

Text file_read(Arena *arena, const char *path);

// Writes all of `content` or leaves `path` as it was, even on Ctrl-C. Makes missing folders.
void file_write(const char *path, const Text *content);

// The same for several parts in a row, ending with one that has no bytes.
void file_write_parts(const char *path, const Text *content);

// Fails now if file_write() clearly would, so that a long render is not wasted.
void file_check_writable(Arena *arena, const char *path);
