// Memory that is freed all at once. A zeroed Arena is empty. Running out of memory calls fail().
#pragma once

#include "base/compiler.h"

#include <stddef.h>

typedef struct {
    struct Block *blocks; // everything that was taken from malloc
    char *next;           // the free part of the latest chunk
    size_t room;          // its size
    size_t chunk_size;
} Arena;

// Zeroed, and aligned for doubles and pointers, unless the items are single bytes.
void *arena_alloc(Arena *arena, size_t count, size_t size);
void *arena_copy(Arena *arena, const void *items, size_t count, size_t size);
void arena_free(Arena *arena);

// A block that may grow, as with realloc, or be released early. It is not zeroed.
RARELY void *arena_resize(Arena *arena, void *memory, size_t size);
void arena_release(Arena *arena, void *memory);

// Enlarges such a block to hold at least `needed` items, and updates its capacity.
RARELY void *arena_grow(Arena *arena, void *items, size_t needed, size_t *capacity, size_t size);

#define NEW(arena, Type) ((Type *)arena_alloc(arena, 1, sizeof(Type)))
#define NEW_ARRAY(arena, Type, count) ((Type *)arena_alloc(arena, (size_t)(count), sizeof(Type)))
#define COPY(arena, items, count) arena_copy(arena, items, (size_t)(count), sizeof *(items))
