// Finding the pictures in a folder, at any depth.
#pragma once

#include "base/arena.h"
#include "base/folder.h"

#include <stdbool.h>

// Every file that looks like a picture, by its name or by its first bytes, whether or not rt can
// read it; and every folder that cannot be read. Only the sheets that --diff wrote are left out.
FolderEntries find_pictures(Arena *arena, const char *folder);
// Whether a file is one of those sheets.
bool is_diff_sheet(const char *path);
