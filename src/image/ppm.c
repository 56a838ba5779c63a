// Reading PPM (P3, P6) and its grey sibling PGM (P2, P5), with any maxval.
#include "image/image.h"

enum { LARGEST_MAXVAL = 65535, LARGEST_NUMBER = 999999999 };

typedef struct {
    const char *path, *next, *end;
    int line, maxval;
    size_t clamped, first_clamped; // how many samples were out of range, and the first of them
    double first_value;
} Reader;

static _Noreturn void fail_truncated(const Reader *in) {
    fail("%s is truncated: it has fewer pixels than its header says; write it again", in->path);
}

static void skip_comment(Reader *in) {
    if (*in->next == '#') in->next += strcspn(in->next, "\r\n");
}

static bool word_follows(Reader *in) {
    for (skip_comment(in); isspace((unsigned char)*in->next); skip_comment(in))
        in->line += *in->next++ == '\n';
    return in->next < in->end;
}

// A sample has no `least`: it may be anything that a failed calculation prints.
static double read_number(Reader *in, const char *what, double least, double most) {
    if (!word_follows(in)) fail_truncated(in);
    const char *start = in->next;
    double value = NAN;
    in->next += strcspn(start, " \t\r\n\v\f#");
    const bool is_whole = scan_number(start, &value) == in->next && value == floor(value);
    if (least < 0 && is_failed_number(start)) return NAN;
    if (is_whole && value >= least && value <= most) return value;
    fail("%s:%d: %s must be a whole number from %d to %d, not \"%.*s\"", in->path, in->line, what,
         least > 0, least > 0 ? (int)most : in->maxval, (int)fmin(20, (double)(in->next - start)),
         start);
}

static uint8_t read_sample(Reader *in, bool binary, size_t index) {
    const int maxval = in->maxval;
    double value =
        binary ? (unsigned char)*in->next++ : read_number(in, "a sample", -INFINITY, INFINITY);
    if (binary && maxval > 255) value = 256 * value + (unsigned char)*in->next++;
    if (value >= 0 && value <= maxval) return (uint8_t)((255 * (int)value + maxval / 2) / maxval);
    if (in->clamped++ == 0) {
        in->first_clamped = index;
        in->first_value = value;
    }
    return value > maxval ? 255 : 0;
}

static void note_clamping(Text *note, const Reader *in, size_t width, size_t channels) {
    const double value = in->first_value;
    const size_t at = in->first_clamped / channels;
    text_printf(note, "%s has samples outside 0 to its maxval of %d, which were clamped (%zu). ",
                in->path, in->maxval, in->clamped);
    text_printf(note, "The first is %.12g, at pixel %zu,%zu: ", value, at % width, at / width);
    const bool is_lost = !(fabs(value) < INT32_MAX); // as an int, a NaN becomes -2^31
    text_add(note, is_lost     ? "a NaN, as from a zero vector or the root of a negative number"
                   : value < 0 ? "light is negative, as from n.l without max(0, ...)"
                               : "clamp each colour to 1 before scaling it");
}

static void note_extra_data(Text *note, Reader *in, const Image *image, size_t channels,
                            const char *raster) {
    const size_t width = (size_t)image->width, height = (size_t)image->height;
    const size_t left = (size_t)(in->end - in->next);
    size_t extra = raster ? left / (in->maxval > 255 ? 2 : 1) : 0;
    if (raster && left <= 2 && strspn(in->next, " \r\n") == left) return; // a last line end
    for (; !raster && word_follows(in); extra++) in->next += 1 + strcspn(in->next + 1, " \t\r\n#");
    if (extra == 0) return;
    const size_t row = width * channels, column = height * channels;
    const char *reason = "check the header's width and height";
    if (extra == column) reason = "a column too many; loop with <, not <=";
    if (extra == row) reason = row == column ? "a row or a column too many" : "a row too many";
    if (extra == row + column + channels) reason = "a row and a column too many; use <, not <=";
    if (extra == width * height) reason = "it has four channels, so leave out alpha";
    if (raster && raster + strspn(raster, "0123456789 \t\r\n") == in->end)
        reason = "its pixels are text under a P6 header, so write P3";
    text_printf(note, "%s%s has more data than its header declares (%zu samples too many): %s",
                note->length ? "; " : "", in->path, extra, reason);
}

// Text mode turns each 10 into 13, 10, and so adds one byte for each line end.
static bool is_text_mode(const char *c, const char *end, size_t extra) {
    size_t lines = 0;
    for (; (c = memchr(c, '\n', (size_t)(end - c))); c++, lines++)
        if (c[-1] != '\r') return false;
    return lines + 2 >= extra && lines <= extra;
}

// One blank ends the header. It may be a CRLF, if that leaves room for the pixels.
static const char *find_raster(Reader *in, size_t size) {
    skip_comment(in);
    const size_t left = (size_t)(in->end - in->next);
    if (left <= size) fail_truncated(in);
    const bool crlf = strncmp(in->next, "\r\n", 2) == 0;
    if (crlf && left > size + 4 && is_text_mode(in->next + 2, in->end, left - size - 2)) {
        fail("%s has %zu bytes too many, as if written in text mode; open it with \"wb\"", in->path,
             left - size - 2);
    }
    return in->next += crlf && left >= size + 2 ? 2 : 1;
}

Image ppm_decode(Arena *arena, Text *file, const char *path) {
    const bool reencoded = file->bytes[0] != 'P' || is_utf16(file);
    if (reencoded) decode_text(file, path);
    const int kind = file->bytes[0] == 'P' ? (unsigned char)file->bytes[1] : '?';
    const bool binary = kind == '5' || kind == '6', grey = kind == '2' || kind == '5';
    if (!binary && !grey && kind != '3') fail("%s is not a picture: a PPM begins P3 or P6", path);
    if (binary && reencoded)
        fail("%s is a binary PPM that was saved as text, which ruins it; write P3 instead", path);
    Reader in = {path, file->bytes + 2, file->bytes + file->length, .line = 1};
    const int width = (int)read_number(&in, "the width", 1, LARGEST_NUMBER);
    const int height = (int)read_number(&in, "the height", 1, LARGEST_NUMBER);
    in.maxval = (int)read_number(&in, "maxval", 1, LARGEST_MAXVAL);
    image_check_size(width, height);
    const size_t channels = grey ? 1 : 3, samples = (size_t)width * (size_t)height * channels;
    if (samples > file->length) fail_truncated(&in);
    const char *raster = binary ? find_raster(&in, in.maxval > 255 ? 2 * samples : samples) : NULL;

    Image image = image_new(arena, width, height, 3);
    for (size_t i = 0; i < samples; i++) {
        if (grey) memset(image.pixels + 3 * i, read_sample(&in, binary, i), 3);
        if (!grey) image.pixels[i] = read_sample(&in, binary, i);
    }
    Text note = {.arena = arena};
    if (in.clamped) note_clamping(&note, &in, (size_t)width, channels);
    note_extra_data(&note, &in, &image, channels, raster);
    image.note = note.bytes;
    return image;
}
