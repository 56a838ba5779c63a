// Reading PPM (P3, P6) and its grey sibling PGM (P2, P5), with any maxval.
#include "base/decode.h"
#include "base/number.h"
#include "image/image.h"

#include <ctype.h>
#include <string.h>

enum { LARGEST_MAXVAL = 65535, LARGEST_NUMBER = 999999999 };

typedef struct {
    const char *path, *next, *end;
    int line;
} Reader;

static _Noreturn void fail_truncated(const Reader *reader) {
    fail("%s is truncated: it has fewer pixels than its header says; write it again", reader->path);
}

static void skip_comment(Reader *reader) {
    if (*reader->next == '#') reader->next += strcspn(reader->next, "\r\n");
}

static int read_number(Reader *reader, const char *what, int least, int most) {
    for (skip_comment(reader); isspace((unsigned char)*reader->next); skip_comment(reader)) {
        reader->line += *reader->next++ == '\n';
    }
    if (reader->next == reader->end) fail_truncated(reader);
    const char *start = reader->next;
    long long value = 0;
    while (is_digit(*reader->next) && value <= most) value = 10 * value + (*reader->next++ - '0');
    const char after = *reader->next;
    const bool ends = !after || after == '#' || isspace((unsigned char)after);
    if (reader->next == start || !ends || value < least || value > most) {
        const size_t length = strcspn(start, " \t\r\n");
        fail("%s:%d: %s must be a whole number from %d to %d, not \"%.*s\"", reader->path,
             reader->line, what, least, most, length < 20 ? (int)length : 20, start);
    }
    return (int)value;
}

static int read_binary(Reader *reader, int maxval) {
    int value = (unsigned char)*reader->next++;
    if (maxval > 255) value = value << 8 | (unsigned char)*reader->next++;
    if (value > maxval)
        fail("%s: a sample is %d, above the maxval %d", reader->path, value, maxval);
    return value;
}

// One blank ends the header. It may be a CRLF, if exactly that makes the pixels fit.
static void find_raster(Reader *reader, size_t size) {
    skip_comment(reader);
    const size_t left = (size_t)(reader->end - reader->next);
    if (left <= size) fail_truncated(reader);
    const bool crlf = strncmp(reader->next, "\r\n", 2) == 0;
    if (crlf && left > size + 4) {
        fail("%s has %zu bytes too many, as if written in text mode; open it with \"wb\"",
             reader->path, left - size - 2);
    }
    reader->next += crlf && left >= size + 2 ? 2 : 1;
}

Image ppm_decode(Arena *arena, Text *file, const char *path) {
    const bool reencoded = file->bytes[0] != 'P' || is_utf16(file);
    if (reencoded) decode_text(file, path);
    const int kind = file->bytes[0] == 'P' ? (unsigned char)file->bytes[1] : '?';
    const bool binary = kind == '5' || kind == '6', grey = kind == '2' || kind == '5';
    if (!binary && !grey && kind != '3') fail("%s is not a picture: a PPM begins P3 or P6", path);
    if (binary && reencoded) {
        fail("%s is a binary PPM that was saved as text, which ruins it; write P3 instead", path);
    }
    Reader reader = {path, file->bytes + 2, file->bytes + file->length, 1};
    const int width = read_number(&reader, "the width", 1, LARGEST_NUMBER);
    const int height = read_number(&reader, "the height", 1, LARGEST_NUMBER);
    const int maxval = read_number(&reader, "maxval", 1, LARGEST_MAXVAL);
    image_check_size(width, height);
    const size_t samples = (size_t)width * (size_t)height * (grey ? 1 : 3);
    if (samples > file->length) fail_truncated(&reader);
    if (binary) find_raster(&reader, maxval > 255 ? 2 * samples : samples);

    const Image image = image_new(arena, width, height, 3);
    for (size_t i = 0; i < samples; i++) {
        const int value =
            binary ? read_binary(&reader, maxval) : read_number(&reader, "a sample", 0, maxval);
        const uint8_t byte = (uint8_t)((255 * value + maxval / 2) / maxval);
        if (grey) memset(image.pixels + 3 * i, byte, 3);
        if (!grey) image.pixels[i] = byte;
    }
    return image;
}
