// Reading PPM (P3, P6) and its grey sibling PGM (P2, P5), with any maxval.
#include "image/image.h"

enum { LARGEST_MAXVAL = 65535, LARGEST_NUMBER = 999999999 };

typedef struct {
    const char *path, *next, *end;
    int line, maxval;
    size_t clamped, first_clamped; // how many samples were out of range, and the first of them
    double first_value;
} Reader;

static _Noreturn void fail_truncated(const Reader *reader) {
    fail("%s is truncated: it has fewer pixels than its header says; write it again", reader->path);
}

static void skip_comment(Reader *reader) {
    if (*reader->next == '#') reader->next += strcspn(reader->next, "\r\n");
}

static bool word_follows(Reader *reader) {
    for (skip_comment(reader); isspace((unsigned char)*reader->next); skip_comment(reader))
        reader->line += *reader->next++ == '\n';
    return reader->next < reader->end;
}

// A sample has no `least`: it may be anything that a failed calculation prints.
static double read_number(Reader *reader, const char *what, double least, double most) {
    if (!word_follows(reader)) fail_truncated(reader);
    const char *start = reader->next;
    double value = NAN;
    reader->next += strcspn(start, " \t\r\n\v\f#");
    const bool is_whole = scan_number(start, &value) == reader->next && value == floor(value);
    if (least < 0 && is_failed_number(start)) return NAN;
    if (is_whole && value >= least && value <= most) return value;
    fail("%s:%d: %s must be a whole number from %d to %d, not \"%.*s\"", reader->path, reader->line,
         what, least > 0, least > 0 ? (int)most : reader->maxval,
         (int)fmin(20, (double)(reader->next - start)), start);
}

static uint8_t read_sample(Reader *reader, bool binary, size_t index) {
    const int maxval = reader->maxval;
    double value = binary ? (unsigned char)*reader->next++
                          : read_number(reader, "a sample", -INFINITY, INFINITY);
    if (binary && maxval > 255) value = 256 * value + (unsigned char)*reader->next++;
    if (value >= 0 && value <= maxval) return (uint8_t)((255 * (int)value + maxval / 2) / maxval);
    if (reader->clamped++ == 0) {
        reader->first_clamped = index;
        reader->first_value = value;
    }
    return value > maxval ? 255 : 0;
}

static void note_clamping(Text *note, const Reader *reader, size_t width, size_t channels) {
    const double value = reader->first_value;
    const size_t pixel = reader->first_clamped / channels;
    text_printf(note, "%s has samples outside 0 to its maxval of %d, which were clamped (%zu). ",
                reader->path, reader->maxval, reader->clamped);
    text_printf(note, "The first is %.12g, at pixel %zu,%zu: %s", value, pixel % width,
                pixel / width,
                !(fabs(value) < INT32_MAX) // which is also what a NaN becomes as an int
                    ? "a NaN or an infinity, as from a zero vector or the root of a negative number"
                    : value < 0 ? "light is negative, as from n.l without max(0, ...)"
                                : "clamp each colour to 1 before scaling it");
}

static void note_extra_data(Text *note, Reader *reader, const Image *image, size_t channels,
                            const char *raster) {
    const size_t width = (size_t)image->width, height = (size_t)image->height;
    const size_t left = (size_t)(reader->end - reader->next);
    size_t extra = raster ? left / (reader->maxval > 255 ? 2 : 1) : 0;
    if (raster && left <= 2 && strspn(reader->next, " \r\n") == left) return; // a last line end
    for (; !raster && word_follows(reader); extra++)
        reader->next += 1 + strcspn(reader->next + 1, " \t\r\n#");
    if (extra == 0) return;
    const size_t row = width * channels, column = height * channels;
    const char *reason =
        raster && raster + strspn(raster, "0123456789 \t\r\n") == reader->end
            ? "its pixels are text under a P6 header, so write P3"
        : extra == width * height          ? "it has four channels, so leave out alpha"
        : extra == row + column + channels ? "a row and a column too many; loop with <, not <="
        : extra == row && row == column    ? "a row or a column too many; loop with <, not <="
        : extra == row                     ? "a row too many; loop with <, not <="
        : extra == column                  ? "a column too many; loop with <, not <="
                                           : "check the header's width and height";
    text_printf(note, "%s%s has more data than its header declares (%zu samples too many): %s",
                note->length ? "; " : "", reader->path, extra, reason);
}

// Text mode turns each 10 into 13, 10, and so adds one byte for each line end.
static bool is_text_mode(const char *c, const char *end, size_t extra) {
    size_t line_ends = 0;
    for (; (c = memchr(c, '\n', (size_t)(end - c))); c++, line_ends++)
        if (c[-1] != '\r') return false;
    return line_ends + 2 >= extra && line_ends <= extra;
}

// One blank ends the header. It may be a CRLF, if that leaves room for the pixels.
static const char *find_raster(Reader *reader, size_t size) {
    skip_comment(reader);
    const size_t left = (size_t)(reader->end - reader->next);
    if (left <= size) fail_truncated(reader);
    const bool crlf = strncmp(reader->next, "\r\n", 2) == 0;
    if (crlf && left > size + 4 && is_text_mode(reader->next + 2, reader->end, left - size - 2)) {
        fail("%s has %zu bytes too many, as if written in text mode; open it with \"wb\"",
             reader->path, left - size - 2);
    }
    return reader->next += crlf && left >= size + 2 ? 2 : 1;
}

Image ppm_decode(Arena *arena, Text *file, const char *path) {
    const bool reencoded = file->bytes[0] != 'P' || is_utf16(file);
    if (reencoded) decode_text(file, path);
    const int kind = file->bytes[0] == 'P' ? (unsigned char)file->bytes[1] : '?';
    const bool binary = kind == '5' || kind == '6', grey = kind == '2' || kind == '5';
    if (!binary && !grey && kind != '3') fail("%s is not a picture: a PPM begins P3 or P6", path);
    if (binary && reencoded)
        fail("%s is a binary PPM that was saved as text, which ruins it; write P3 instead", path);
    Reader reader = {path, file->bytes + 2, file->bytes + file->length, .line = 1};
    const int width = (int)read_number(&reader, "the width", 1, LARGEST_NUMBER);
    const int height = (int)read_number(&reader, "the height", 1, LARGEST_NUMBER);
    reader.maxval = (int)read_number(&reader, "maxval", 1, LARGEST_MAXVAL);
    image_check_size(width, height);
    const size_t channels = grey ? 1 : 3, samples = (size_t)width * (size_t)height * channels;
    if (samples > file->length) fail_truncated(&reader);
    const char *raster =
        binary ? find_raster(&reader, reader.maxval > 255 ? 2 * samples : samples) : NULL;

    Image image = image_new(arena, width, height, 3);
    for (size_t i = 0; i < samples; i++) {
        if (grey) memset(image.pixels + 3 * i, read_sample(&reader, binary, i), 3);
        if (!grey) image.pixels[i] = read_sample(&reader, binary, i);
    }
    Text note = {.arena = arena};
    if (reader.clamped) note_clamping(&note, &reader, (size_t)width, channels);
    note_extra_data(&note, &reader, &image, channels, raster);
    image.note = note.bytes;
    return image;
}
