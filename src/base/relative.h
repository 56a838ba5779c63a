// Naming a file from another folder.
#pragma once

#include "base/arena.h"

// The path from the root, through any links. The file need not exist yet.
const char *path_absolute(Arena *arena, const char *path);
// The way from a folder to a file; the absolute path if they are on different drives.
const char *path_relative(Arena *arena, const char *folder, const char *path);
