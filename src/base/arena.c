#include "base/base.h"

enum { ALIGNMENT = 8, LEAST_CHUNK = 1 << 14, LARGEST_CHUNK = 1 << 22 };

// Under AddressSanitizer each allocation is a block of its own, so that overruns are seen.
#ifdef RT_SANITIZE
enum { LARGEST_SHARED = 0 };
#else
enum { LARGEST_SHARED = LEAST_CHUNK / 4 };
#endif

typedef struct Block {
    struct Block *previous, *next;
} Block;

static _Noreturn void fail_out_of_memory(double bytes) {
    fail("out of memory while asking for %.1f MB more; use a smaller scene or image", bytes / 1e6);
}

static void *link_block(Arena *arena, Block *block) {
    *block = (Block){NULL, arena->blocks};
    if (block->next) block->next->previous = block;
    arena->blocks = block;
    return block + 1;
}

static Block *unlink_block(Arena *arena, void *memory) {
    Block *block = (Block *)memory - 1;
    if (block->next) block->next->previous = block->previous;
    *(block->previous ? &block->previous->next : &arena->blocks) = block->next;
    return block;
}

static void *zeroed_block(Arena *arena, size_t size) {
    Block *block = calloc(1, sizeof(Block) + size);
    if (!block) fail_out_of_memory((double)size);
    prefer_large_pages((char *)block, size);
    return link_block(arena, block);
}

void *arena_alloc(Arena *arena, size_t count, size_t size) {
    size_t bytes = 0;
    if (__builtin_mul_overflow(count, size, &bytes) || bytes > SIZE_MAX / 2)
        fail_out_of_memory((double)count * (double)size);
    if (bytes > LARGEST_SHARED) return zeroed_block(arena, bytes);
    if (size != 1) bytes = (bytes + ALIGNMENT - 1) / ALIGNMENT * ALIGNMENT;
    if (bytes >= arena->room) {
        if (arena->chunk < LARGEST_CHUNK) arena->chunk += 6 * arena->chunk + LEAST_CHUNK;
        arena->next = zeroed_block(arena, arena->chunk);
        arena->room = arena->chunk;
    }
    arena->room -= bytes;
    if (size == 1) return arena->next + arena->room; // text fills a chunk from its far end
    arena->next += bytes;
    return arena->next - bytes;
}

void *arena_copy(Arena *arena, const void *items, size_t count, size_t size) {
    void *copy = arena_alloc(arena, count, size);
    return count ? memcpy(copy, items, count * size) : copy;
}

void *arena_resize(Arena *arena, void *memory, size_t size) {
    Block *old = memory ? unlink_block(arena, memory) : NULL;
    Block *block = realloc(old, sizeof(Block) + size);
    if (!block && old) link_block(arena, old);
    if (!block) fail_out_of_memory((double)size);
    if (!memory) prefer_large_pages((char *)block, size);
    return link_block(arena, block);
}

void *arena_grow(Arena *arena, void *items, size_t needed, size_t *capacity, size_t size) {
    items = arena_resize(arena, items, (needed + needed / 2 + 4) * size);
    *capacity = needed + needed / 2 + 4;
    return items;
}

void arena_release(Arena *arena, void *memory) {
    if (memory) free(unlink_block(arena, memory));
}

void arena_free(Arena *arena) {
    for (Block *block = arena->blocks, *next = NULL; block; block = next) {
        next = block->next;
        free(block);
    }
    *arena = (Arena){0};
}
