// Strings that grow. They may hold any bytes, and always end in an extra '\0' once written to.
#pragma once

#include "base/arena.h"
#include "base/error.h"

typedef struct {
    Arena *arena;
    char *bytes;
    size_t length, capacity;
} Text;

void text_append(Text *text, const void *bytes, size_t length);
void text_add(Text *text, const char *string);
void text_printf(Text *text, const char *format, ...) PRINTF_LIKE(2);

// Appends `string` so that HTML and SVG show it as text, in an element or an attribute.
void text_add_markup(Text *text, const char *string);
void text_add_base64(Text *text, const Text *data);

char *format_string(Arena *arena, const char *format, ...) PRINTF_LIKE(2);

// The length of the valid UTF-8 character at `string`, or 0 if there is none.
size_t utf8_length(const char *string);
// The same, but 0 for a control character other than '\n' too.
size_t printable_length(const char *string);
// Puts '?' for whatever is not printable. Returns the length.
size_t make_printable(char *string);
