// A hash table from names to pointers.
#pragma once

#include "base/arena.h"

#include <stdbool.h>
#include <stddef.h>

typedef struct {
    const char *name; // NULL in an empty slot
    void *value;
} NameEntry;

// Start one as {.arena = arena}. It keeps the names' pointers, not copies.
typedef struct {
    Arena *arena;
    NameEntry *slots;
    size_t count, capacity;
} Names;

// Returns false, and changes nothing, if exactly this name is there already.
bool names_add(Names *names, const char *name, void *value);
void *names_find_exact(const Names *names, const char *name);
// The exact name's value, or else that of one that differs only in letter case, or else NULL.
void *names_find(const Names *names, const char *name);
