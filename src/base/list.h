// Arrays: the length of a fixed one, and lists that grow in an arena.
#pragma once

#include "base/arena.h"

#include <stddef.h>

#define COUNT(array) (sizeof(array) / sizeof((array)[0]))

// A zeroed list is empty.
#define LIST(Type)                                                                                 \
    struct {                                                                                       \
        Type *items;                                                                               \
        size_t count, capacity;                                                                    \
    }

// Points `item` to each of a list's items in turn.
#define FOR_EACH(item, list)                                                                       \
    for (__typeof__((list).items[0]) *(item) = (list).items;                                       \
         (size_t)((item) - (list).items) < (size_t)(list).count;                                   \
         (item)++)

// Grows the block `items`, if it must, to hold `needed` of them.
#define RESERVE(arena, items, needed, capacity)                                                    \
    ((needed) <= (capacity)                                                                        \
         ? (void)0                                                                                 \
         : (void)((items) = arena_grow(                                                            \
                      arena, items, needed, &(capacity), sizeof(__typeof__(*(items))))))

#define MAKE_ROOM(arena, list) RESERVE(arena, (list).items, (list).count + 1, (list).capacity)

// Adds an item that is not yet filled in, and points to it.
#define APPEND(arena, list) (MAKE_ROOM(arena, list), &(list).items[(list).count++])

#define PUSH(arena, list, value)                                                                   \
    (MAKE_ROOM(arena, list), (list).items[(list).count] = (value), (void)(list).count++)
