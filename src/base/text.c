#include "base/base.h"

static char *extend(Text *text, size_t length) {
    (void)RESERVE(text->arena, text->bytes, text->length + length + 1, text->capacity);
    text->length += length;
    text->bytes[text->length] = '\0';
    return text->bytes + text->length - length;
}

void text_append(Text *text, const void *bytes, size_t length) {
    memcpy(extend(text, length), bytes, length);
}

void text_add(Text *text, const char *string) { text_append(text, string, strlen(string)); }

void text_printf(Text *text, const char *format, ...) {
    va_list arguments;
    va_start(arguments, format);
    const size_t length = (size_t)vsnprintf(NULL, 0, format, arguments);
    va_end(arguments);
    char *end = extend(text, length);
    va_start(arguments, format);
    vsnprintf(end, length + 1, format, arguments);
    va_end(arguments);
}

char *formatted(Arena *arena, const char *format, ...) {
    va_list arguments;
    va_start(arguments, format);
    const size_t size = (size_t)vsnprintf(NULL, 0, format, arguments) + 1;
    va_end(arguments);
    char *string = arena_alloc(arena, size, 1);
    va_start(arguments, format);
    vsnprintf(string, size, format, arguments);
    va_end(arguments);
    return string;
}

size_t utf8_length(const char *string) {
    const unsigned char *c = (const unsigned char *)string;
    if (c[0] < 0x80) return 1;
    if (c[0] < 0xC2 || c[0] > 0xF4) return 0;
    const bool overlong = (c[0] == 0xE0 && c[1] < 0xA0) || (c[0] == 0xF0 && c[1] < 0x90);
    const bool not_unicode = (c[0] == 0xED && c[1] > 0x9F) || (c[0] == 0xF4 && c[1] > 0x8F);
    if (overlong || not_unicode) return 0;
    const size_t length = c[0] < 0xE0 ? 2 : c[0] < 0xF0 ? 3 : 4;
    for (size_t i = 1; i < length; i++)
        if ((c[i] & 0xC0) != 0x80) return 0;
    return length;
}

// Control characters would drive a terminal, and XML forbids U+FFFE and U+FFFF as well.
size_t printable_length(const char *string) {
    const unsigned char *c = (const unsigned char *)string;
    const bool is_control = (*c < ' ' && *c != '\n') || *c == 0x7F || (*c == 0xC2 && c[1] < 0xA0);
    return is_control || (c[0] == 0xEF && c[1] == 0xBF && c[2] >= 0xBE) ? 0 : utf8_length(string);
}

size_t make_printable(char *string) {
    char *c = string;
    for (size_t length = 0; *c; c += length ? length : 1) {
        length = printable_length(c);
        if (length == 0) *c = '?';
    }
    return (size_t)(c - string);
}

void text_add_markup(Text *text, const char *string) {
    char *c = formatted(text->arena, "%s", string);
    for (make_printable(c); *c; c++) text_printf(text, strchr("<>&\"'", *c) ? "&#%d;" : "%c", *c);
}

void text_add_base64(Text *text, const Text *data) {
    static const char digits[] = "ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789+/";
    for (size_t i = 0; i < data->length; i += 3) {
        const size_t count = data->length - i < 3 ? data->length - i : 3;
        unsigned char in[3] = {0};
        memcpy(in, data->bytes + i, count);
        const int bits = in[0] << 16 | in[1] << 8 | in[2];
        char out[4] = {'=', '=', '=', '='};
        for (size_t k = 0; k <= count; k++) out[k] = digits[bits >> (18 - 6 * k) & 63];
        text_append(text, out, sizeof out);
    }
}
