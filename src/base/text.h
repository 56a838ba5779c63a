// Strings that grow. They may hold any bytes, and always end in an extra '\0' once written to.
#pragma once

#include "base/arena.h"
#include "base/compiler.h"

#include <stdbool.h>
#include <stddef.h>
#include <string.h>

typedef struct {
    Arena *arena;
    char *bytes;
    size_t length, capacity;
} Text;

void text_append(Text *text, const void *bytes, size_t length);
void text_add(Text *text, const char *string);
void text_add_byte(Text *text, unsigned byte);
void text_printf(Text *text, const char *format, ...) PRINTF_LIKE(2);

// Whether the text has these bytes at this offset.
bool text_has_at(const Text *text, size_t offset, const char *bytes, size_t length);
// The same for the bytes of a string literal, which may hold zeros.
#define HAS_AT(text, offset, literal) text_has_at(text, offset, literal, sizeof(literal) - 1)

// Like sprintf, into the arena.
char *formatted(Arena *arena, const char *format, ...) PRINTF_LIKE(2);
char *copy_string(Arena *arena, const char *string);

static inline bool starts_with(const char *string, const char *start) {
    return strncmp(string, start, strlen(start)) == 0;
}
