#include "base/base.h"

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

// One unit of 1, 2 or 4 bytes. Past the end it is no character.
static uint32_t take_unit(const Text *text, size_t *at, size_t size, bool big_endian) {
    uint32_t unit = 0;
    *at += size;
    for (size_t i = 1; i <= size && *at <= text->length; i++)
        unit = unit << 8 | (unsigned char)text->bytes[*at - (big_endian ? size + 1 - i : i)];
    return *at <= text->length ? unit : UINT32_MAX;
}

static void convert(Text *text, const char *encoding, const char *path) {
    // Where Windows-1252 is not Latin-1: 0x80 to 0x9F. A surrogate marks the five that are unused.
    static const uint16_t CP1252[] = u"€\xD800‚ƒ„…†‡ˆ‰Š‹Œ\xD800Ž\xD800\xD800‘’“”•–—˜™š›œ\xD800žŸ";
    const size_t size = strstr(encoding, "32") ? 4 : strstr(encoding, "16") ? 2 : 1;
    const bool big_endian = strstr(encoding, "BE") != NULL;
    Text converted = {.arena = text->arena};
    text_add(&converted, "");
    for (size_t at = 0, start = 0; at < text->length; start = at) {
        uint32_t code = take_unit(text, &at, size, big_endian);
        if (size == 1 && code >> 5 == 0x80 >> 5) code = CP1252[code - 0x80];
        if (size == 2 && code >> 10 == 0xD800 >> 10) {
            const uint32_t low = take_unit(text, &at, size, big_endian);
            if (low >> 10 == 0xDC00 >> 10) code = 0x10000 + ((code & 0x3FF) << 10 | (low & 0x3FF));
        }
        if (code > 0x10FFFF || code >> 11 == 0xD800 >> 11)
            fail("%s is not valid UTF-8, and byte %zu is not valid %s; save it as UTF-8", path,
                 start + 1, encoding);
        const int more = (code > 0x7F) + (code > 0x7FF) + (code > 0xFFFF); // bytes after the first
        text_append(&converted,
                    &(uint8_t){(uint8_t)((more ? 0xFF80U >> more : 0) | code >> 6 * more)}, 1);
        for (int i = more - 1; i >= 0; i--)
            text_append(&converted, &(uint8_t){(uint8_t)(0x80 | (code >> 6 * i & 0x3F))}, 1);
    }
    arena_release(text->arena, text->bytes);
    *text = converted;
}

static void drop_mark_and_returns(Text *text) {
    const char *in = text->bytes;
    while (strncmp(in, "\xEF\xBB\xBF", 3) == 0) in += 3;
    if (in == text->bytes && !memchr(in, '\r', text->length)) return;
    char *out = text->bytes;
    for (; *in; in++)
        if (*in != '\r' || in[1] != '\n') *out++ = (char)(*in == '\r' ? '\n' : *in);
    *out = '\0';
    text->length = (size_t)(out - text->bytes);
}

void decode_text(Text *text, const char *path) {
    const char *wide = wide_encoding(text);
    if (wide) convert(text, wide, path);
    if (memchr(text->bytes, 0, text->length))
        fail("%s is binary, not a text file; check that it is the file you meant", path);
    if (!is_utf8(text)) convert(text, "WINDOWS-1252", path);
    drop_mark_and_returns(text);
}
