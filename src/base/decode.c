#include "base/decode.h"

#include <iconv.h>
#include <stdint.h>
#include <string.h>

#define STARTS_WITH(text, magic)                                                                   \
    ((text)->length >= sizeof(magic) - 1 && memcmp((text)->bytes, magic, sizeof(magic) - 1) == 0)

bool is_picture(const Text *text) {
    const char *b = text->bytes;
    const bool netpbm = text->length > 2 && b[0] == 'P' && b[1] >= '1' && b[1] <= '6';
    const bool bmp = STARTS_WITH(text, "BM") && memchr(b, 0, text->length);
    return netpbm || bmp || STARTS_WITH(text, "\x89PNG") || STARTS_WITH(text, "\xFF\xD8\xFF") ||
           STARTS_WITH(text, "GIF8");
}

// Without a byte-order mark, the zero bytes of the first two ASCII characters tell.
static const char *wide_encoding(const Text *text) {
    const char *b = text->bytes;
    if (STARTS_WITH(text, "\xFF\xFE\0\0")) return "UTF-32LE";
    if (STARTS_WITH(text, "\0\0\xFE\xFF")) return "UTF-32BE";
    if (STARTS_WITH(text, "\xFF\xFE")) return "UTF-16LE";
    if (STARTS_WITH(text, "\xFE\xFF")) return "UTF-16BE";
    if (text->length >= 4 && b[0] && !b[1] && b[2] && !b[3]) return "UTF-16LE";
    if (text->length >= 4 && !b[0] && b[1] && !b[2] && b[3]) return "UTF-16BE";
    return NULL;
}

bool is_utf16(const Text *text) {
    return STARTS_WITH(text, "\xFF\xFE") || STARTS_WITH(text, "\xFE\xFF") ||
           STARTS_WITH(text, "P\0") || STARTS_WITH(text, "\0P");
}

static bool is_utf8(const Text *text) {
    unsigned char all_bits = 0;
    for (size_t i = 0; i < text->length; i++) all_bits |= (unsigned char)text->bytes[i];
    if (all_bits < 0x80) return true;
    for (size_t i = 0, step = 0; i < text->length; i += step) {
        step = utf8_length(text->bytes + i);
        if (step == 0) return false;
    }
    return true;
}

static void convert(Text *text, const char *encoding, const char *path) {
    const size_t capacity = 3 * text->length + 1;
    char *converted = arena_resize(text->arena, NULL, capacity);
    iconv_t converter = iconv_open("UTF-8", encoding);
    if ((intptr_t)converter == -1) fail("%s: cannot decode %s; save it as UTF-8", path, encoding);
    char *in = text->bytes, *out = converted;
    size_t in_left = text->length, out_left = capacity - 1;
    iconv(converter, &in, &in_left, &out, &out_left);
    iconv_close(converter);
    if (in_left) {
        fail("%s is not a text file: byte %zu is not valid %s; save it as UTF-8", path,
             text->length - in_left + 1, encoding);
    }
    *out = '\0';
    arena_release(text->arena, text->bytes);
    *text = (Text){text->arena, converted, (size_t)(out - converted), capacity};
}

static void drop_mark_and_returns(Text *text) {
    const char *in = text->bytes;
    while (strncmp(in, "\xEF\xBB\xBF", 3) == 0) in += 3;
    if (in == text->bytes && !memchr(in, '\r', text->length)) return;
    char *out = text->bytes;
    for (; *in; in++) {
        if (*in != '\r') {
            *out++ = *in;
        } else if (in[1] != '\n') {
            *out++ = '\n';
        }
    }
    *out = '\0';
    text->length = (size_t)(out - text->bytes);
}

void decode_text(Text *text, const char *path) {
    const char *wide = wide_encoding(text);
    if (wide) convert(text, wide, path);
    if (memchr(text->bytes, 0, text->length)) {
        fail("%s is binary, not a text file; check that it is the file you meant", path);
    }
    if (!is_utf8(text)) convert(text, "WINDOWS-1252", path);
    drop_mark_and_returns(text);
}
