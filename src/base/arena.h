// Memory that is freed all at once. A zeroed Arena is empty. Running out calls fail().
#pragma once

#include "base/standard.h"

typedef struct {
    struct Block *blocks;
    char *next;
    size_t room, chunk; // what is left of the latest chunk, and its size
} Arena;

// Zeroed, and aligned for doubles and pointers, unless the items are single bytes.
void *arena_alloc(Arena *arena, size_t count, size_t size);
void *arena_copy(Arena *arena, const void *items, size_t count, size_t size);
void arena_free(Arena *arena);

// A block that may grow, as with realloc, or be released early. Not zeroed.
RARELY void *arena_resize(Arena *arena, void *memory, size_t size);
void arena_release(Arena *arena, void *memory);

// Makes room for `needed` items in a block that holds `*capacity`.
RARELY void *arena_grow(Arena *arena, void *items, size_t needed, size_t *capacity, size_t size);

#define NEW(arena, Type) ((Type *)arena_alloc(arena, 1, sizeof(Type)))
#define NEW_ARRAY(arena, Type, count) ((Type *)arena_alloc(arena, (size_t)(count), sizeof(Type)))
#define COPY(arena, items, count) arena_copy(arena, items, (size_t)(count), sizeof *(items))
#define COUNT(array) (sizeof(array) / sizeof((array)[0]))

// A growing array. A zeroed one is empty.
#define LIST(Type)                                                                                 \
    struct {                                                                                       \
        Type *items;                                                                               \
        size_t count, capacity;                                                                    \
    }
// Points `item` to each of a list's items in turn.
#define FOR_EACH(item, list)                                                                       \
    for (__typeof__((list).items[0]) *(item) = (list).items;                                       \
         (size_t)((item) - (list).items) < (size_t)(list).count; (item)++)
#define RESERVE(arena, p, n, room)                                                                 \
    ((n) <= (room) ? (p) : ((p) = arena_grow(arena, p, n, &(room), sizeof(__typeof__(*(p))))))
#define MAKE_ROOM(arena, list) RESERVE(arena, (list).items, (list).count + 1, (list).capacity)
#define APPEND(arena, list) ((void)MAKE_ROOM(arena, list), &(list).items[(list).count++])
#define PUSH(arena, list, value)                                                                   \
    ((void)MAKE_ROOM(arena, list), (list).items[(list).count] = (value), (void)(list).count++)
