// Reading pictures through stb_image.
#include "image/image.h"

// From an arena, running out of memory is reported as that, and not as a damaged file.
static Arena *stb_arena;
#define STBI_MALLOC(size) arena_resize(stb_arena, NULL, size)
#define STBI_REALLOC(memory, size) arena_resize(stb_arena, memory, size)
#define STBI_FREE(memory) arena_release(stb_arena, memory)

#ifndef __clang_analyzer__ // the analyser is for our code
#define STB_IMAGE_IMPLEMENTATION
#endif
#define STBI_ONLY_PNG
#define STBI_ONLY_JPEG
#define STBI_ONLY_BMP
#define STBI_ONLY_TGA
#define STBI_NO_STDIO
#define STBI_NO_LINEAR
#include <stb/stb_image.h>

// stb pads a short file with zeros, so watch whether it asks for more than there is.
typedef struct {
    const Text *file;
    size_t position;
    const char *read_ahead; // stb's own buffer, its first request, which may be left part full
    bool ran_out;
} Stream;

static int stream_read(void *context, char *out, int wanted) {
    Stream *stream = context;
    if (!stream->read_ahead) stream->read_ahead = out;
    const size_t left = stream->file->length - stream->position;
    const size_t count = (size_t)wanted < left ? (size_t)wanted : left;
    if (count < (size_t)wanted && (count == 0 || out != stream->read_ahead)) stream->ran_out = true;
    memcpy(out, stream->file->bytes + stream->position, count);
    memset(out + count, 0, (size_t)wanted - count);
    stream->position += count;
    return (int)count;
}

static void stream_skip(void *context, int count) {
    Stream *stream = context;
    stream->ran_out |= (size_t)count > stream->file->length - stream->position;
    stream->position = stream->ran_out ? stream->file->length : stream->position + (size_t)count;
}

static int stream_at_end(void *context) {
    const Stream *stream = context;
    return stream->position == stream->file->length;
}

// Copies stb's grey or colour samples, of 8 or 16 bits, and turns them upright. The orientations
// above 4 swap the axes; 2, 3, 7 and 8 count x from the right; 3, 4, 6 and 7 count y from below.
static void copy_upright(const Image *image, const void *samples, int channels, bool deep,
                         int orientation) {
    const bool swaps = orientation > 4, from_right = orientation / 2 == 1 || orientation >= 7;
    const bool from_below = orientation == 3 || orientation == 4 || orientation / 2 == 3;
    const int width = swaps ? image->height : image->width;
    const int height = swaps ? image->width : image->height;
    for (size_t i = 0; i < image_area(image); i++) {
        const int x = abs(from_right * (width - 1) - (int)(i % (size_t)width));
        const int y = abs(from_below * (height - 1) - (int)(i / (size_t)width));
        uint8_t *pixel = swaps ? image_pixel(image, y, x) : image_pixel(image, x, y);
        for (int c = 0; c < image->channels; c++) {
            const size_t at = i * (size_t)channels + (size_t)(channels > 2 ? c : c / 3);
            pixel[c] = deep ? (uint8_t)((((const stbi_us *)samples)[at] + 128) / 257)
                            : ((const stbi_uc *)samples)[at];
        }
    }
}

static Image stb_decode(Arena *arena, const Text *file, Header header, const char *path) {
    stb_arena = arena;
    const stbi_uc *bytes = (const stbi_uc *)file->bytes;
    int width = 0, height = 0, channels = 0;
    if (!stbi_info_from_memory(bytes, (int)file->length, &width, &height, &channels) ||
        width <= 0 || height == 0 || height == INT32_MIN)
        fail("%s is damaged or not a picture; rt reads PNG, JPEG, BMP, TGA and PPM", path);
    image_check_size(width, abs(height)); // a BMP stored from the top down has a negative height
    const stbi_io_callbacks io = {stream_read, stream_skip, stream_at_end};
    Stream stream = {.file = file};
    const bool deep = stbi_is_16_bit_from_memory(bytes, (int)file->length);
    void *samples = NULL;
    if (deep) samples = stbi_load_16_from_callbacks(&io, &stream, &width, &height, &channels, 0);
    if (!deep) samples = stbi_load_from_callbacks(&io, &stream, &width, &height, &channels, 0);
    if (stream.ran_out) fail("%s is truncated; save or copy it again", path);
    if (!samples) fail("%s is truncated or damaged (%s)", path, stbi_failure_reason());
    const bool swaps = header.orientation > 4, has_alpha = channels % 2 == 0 && !header.is_opaque;
    const Image image =
        image_new(arena, swaps ? height : width, swaps ? width : height, has_alpha ? 4 : 3);
    copy_upright(&image, samples, channels, deep, header.orientation);
    stbi_image_free(samples);
    return image;
}

Image image_decode(Arena *arena, Text *file, const char *path) {
    if (file->length == 0) fail("%s is empty; save or copy the picture again", path);
    const Header header = image_header(file);
    if (header.unsupported) fail("%s: %s is not supported; use PNG", path, header.unsupported);
    const bool ppm = file->bytes[0] == 'P' || file->bytes[0] == '\xEF' || is_utf16(file);
    return ppm ? ppm_decode(arena, file, path) : stb_decode(arena, file, header, path);
}

Image image_read(Arena *arena, const char *path) {
    Text file = file_read(arena, path);
    const Image image = image_decode(arena, &file, path);
    arena_release(arena, file.bytes);
    return image;
}
