// What is known of a file without opening it.
#pragma once

#include "base/arena.h"

#include <stdbool.h>
#include <stdint.h>

bool file_exists(const char *path);
bool file_is_folder(const char *path);
// A number that changes whenever the file is saved, replaced, created or removed.
uint64_t file_stamp(const char *path);

// The file that writing to `path` would replace or create, after following any links.
const char *link_target(Arena *arena, const char *path);
// Whether writing to `output` would replace the file `input`.
bool would_overwrite(const char *output, const char *input);
// Whether writing to both would write one file, which need not exist yet.
bool is_same_output(Arena *arena, const char *a, const char *b);
