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

char *formatted(Arena *arena, const char *format, ...) PRINTF_LIKE(2);

// The length of the valid UTF-8 character at `string`, or 0 if there is none.
size_t utf8_length(const char *string);
// The same, but 0 for a control character other than '\n' too.
size_t printable_length(const char *string);
// Puts '?' for whatever is not printable. Returns the length.
size_t make_printable(char *string);

// Turns a text file as any editor saves it (UTF-8, UTF-16, UTF-32 or Windows-1252, with any line
// ends) into UTF-8 with '\n'. Fails, naming `path`, if it is not text.
void decode_text(Text *text, const char *path);

bool is_picture(const Text *text);
// Only by a byte-order mark or a PPM's "P": zero bytes alone could be a TGA's header.
bool is_utf16(const Text *text);

// Decimal numbers, read the same in every locale.
static inline bool is_digit(char c) { return c >= '0' && c <= '9'; }

// Reads a number such as -1, .5, 2. or +1e-3, correctly rounded; never hex, inf or nan, though a
// huge one overflows to infinity. Returns where it ends, or NULL if `text` starts with none.
const char *scan_number(const char *text, double *value);

// C libraries print a failed division as nan, -nan(ind), 1.#QNAN, -1.#IND00, inf or 1.#INF.
bool is_failed_number(const char *text);

// A value, or the whole of `text`, as a number in a range. These fail otherwise, calling it `what`.
double require_range(double value, const char *what, double least, double most);
int require_integer(double value, const char *what, int least, int most);
double parse_number(const char *text, const char *what, double least, double most);
int parse_integer(const char *text, const char *what, int least, int most);
