// Taking a path apart. Nothing here looks at the disk.
#pragma once

#include "base/arena.h"

#include <stdbool.h>
#include <string.h>

// The path "-" stands for stdin or stdout.
static inline bool is_pipe(const char *path) { return strcmp(path, "-") == 0; }

// For "scenes/a.json" these are "a.json", "scenes", "json" and "a".
const char *path_name(const char *path);
const char *path_folder(Arena *arena, const char *path); // "." if it names none
const char *path_extension(const char *path);            // "" if there is none
char *path_stem(Arena *arena, const char *path);

// The file called `name` in the same folder as `path`.
char *path_beside(Arena *arena, const char *path, const char *name);
