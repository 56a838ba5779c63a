// Reading pictures through stb_image.
#include "base/decode.h"
#include "base/file.h"
#include "image/image.h"

#include <string.h>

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
    stream->position += (size_t)count;
    if (stream->position > stream->file->length) {
        stream->position = stream->file->length;
        stream->ran_out = true;
    }
}

static int stream_at_end(void *context) {
    const Stream *stream = context;
    return stream->position == stream->file->length;
}

static Image stb_decode(Arena *arena, const Text *file, const char *path) {
    stb_arena = arena;
    int width = 0, height = 0, channels = 0;
    if (!stbi_info_from_memory((const stbi_uc *)file->bytes, (int)file->length, &width, &height,
                               &channels) ||
        width <= 0 || height == 0 || height == INT32_MIN) {
        fail("%s is damaged or not a picture; rt reads PNG, JPEG, BMP, TGA and PPM", path);
    }
    // Only decoding reveals a PNG's colour-key transparency, so always ask for alpha.
    // A BMP stored from the top down has a negative height.
    const Image image = image_new(arena, width, abs(height), 4);
    const stbi_io_callbacks callbacks = {stream_read, stream_skip, stream_at_end};
    Stream stream = {.file = file};
    stbi_us *samples =
        stbi_load_16_from_callbacks(&callbacks, &stream, &width, &height, &channels, 4);
    const bool whole = samples && !stream.ran_out && width == image.width && height == image.height;
    for (size_t i = 0; whole && i < 4 * image_area(&image); i++) {
        image.pixels[i] = (uint8_t)((samples[i] + 128) / 257);
    }
    stbi_image_free(samples);
    if (stream.ran_out) fail("%s is truncated; save or copy it again", path);
    if (!whole)
        fail("cannot decode %s (%s): it is truncated or damaged", path, stbi_failure_reason());
    return image;
}

Image image_read(Arena *arena, const char *path) {
    Text file = file_read(arena, path);
    if (file.length == 0) fail("%s is empty; save or copy the picture again", path);
    const bool ppm = file.bytes[0] == 'P' || file.bytes[0] == '\xEF' || is_utf16(&file);
    const Image image = ppm ? ppm_decode(arena, &file, path) : stb_decode(arena, &file, path);
    arena_release(arena, file.bytes);
    return image;
}
