// Listing the files in a folder and in all the folders within it.
#pragma once

#include "base/arena.h"
#include "base/list.h"

typedef struct {
    const char *name;    // its path from the folder that was listed
    const char *problem; // NULL, unless it is a folder that could not be read
} FolderEntry;

typedef LIST(FolderEntry) FolderEntries;

// Sorted by name. Links are followed, and each folder is listed once. Fails if `path` itself cannot
// be read.
FolderEntries folder_list(Arena *arena, const char *path);
