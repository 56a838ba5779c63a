// Encoding pictures, in memory, through stb_image_write.
#include "image/image.h"

enum { JPEG_QUALITY = 95, PNG_FILTER_UP = 2, PNG_HEADER_BYTES = 33 };

// stb's own compressor cannot survive a failed realloc, so its memory comes from an arena.
static Arena *stb_arena;
#define STBIW_MALLOC(size) arena_resize(stb_arena, NULL, size)
#define STBIW_REALLOC(memory, size) arena_resize(stb_arena, memory, size)
#define STBIW_FREE(memory) arena_release(stb_arena, memory)

#ifdef RT_LIBDEFLATE
#include <libdeflate.h>

enum { DEFLATE_LEVEL = 2 };

static inline unsigned char *compress_for_stb(const unsigned char *data, int length,
                                              int *out_length, UNUSED int quality) {
    const size_t room = libdeflate_zlib_compress_bound(NULL, (size_t)length);
    unsigned char *out = STBIW_MALLOC(room);
    struct libdeflate_compressor *compressor = libdeflate_alloc_compressor(DEFLATE_LEVEL);
    if (!compressor) return NULL;
    *out_length = (int)libdeflate_zlib_compress(compressor, data, (size_t)length, out, room);
    libdeflate_free_compressor(compressor);
    return out;
}
#define STBIW_ZLIB_COMPRESS compress_for_stb
#endif

#ifndef __clang_analyzer__ // the analyser is for our code
#define STB_IMAGE_WRITE_IMPLEMENTATION
#endif
#define STBI_WRITE_NO_STDIO
#include <stb/stb_image_write.h>

static void append_bytes(void *text, void *bytes, int n) { text_append(text, bytes, (size_t)n); }

static void add_big_endian(Text *text, uint32_t n, int size) {
    while (size-- > 0) text_append(text, &(uint8_t){(uint8_t)(n >> 8 * size)}, 1);
}

// A PNG chunk that holds one number: its size, its type, the number and a CRC-32.
static void add_chunk(Text *png, const char *type, uint32_t n, int size) {
    add_big_endian(png, (uint32_t)size, 4);
    text_add(png, type);
    add_big_endian(png, n, size);
    uint32_t crc = UINT32_MAX;
    for (size_t i = png->length - 4 - (size_t)size; i < png->length; i++) {
        crc ^= (uint8_t)png->bytes[i];
        for (int bit = 0; bit < 8; bit++) crc = crc >> 1 ^ (crc & 1 ? 0xEDB88320 : 0);
    }
    add_big_endian(png, ~crc, 4);
}

static Text encode_png(Arena *arena, const Image *image) {
    Text plain = {.arena = arena}, tagged = {.arena = arena};
    stb_arena = arena;
    stbi_write_force_png_filter = PNG_FILTER_UP; // trying all five costs more than it saves
    if (!stbi_write_png_to_func(append_bytes, &plain, image->width, image->height, image->channels,
                                image->pixels, 0))
        fail("out of memory while compressing the picture; use a smaller size, or PPM");
    text_append(&tagged, plain.bytes, PNG_HEADER_BYTES);
    const bool is_srgb = image->gamma == GAMMA_SRGB;
    if (is_srgb) add_chunk(&tagged, "sRGB", 0, 1); // rendering intent 0, perceptual
    add_chunk(&tagged, "gAMA", (uint32_t)lround(100000 / (is_srgb ? 2.2 : image->gamma)), 4);
    text_append(&tagged, plain.bytes + PNG_HEADER_BYTES, plain.length - PNG_HEADER_BYTES);
    arena_release(arena, plain.bytes);
    return tagged;
}

void image_write(Arena *arena, const Image *image, ImageFormat format, const char *path) {
    Text parts[3] = {{.arena = arena}};
    const Image flat = format == FORMAT_PNG ? *image : image_on_white(arena, image);
    if (format == FORMAT_PNG) {
        parts[0] = encode_png(arena, image);
    } else if (format == FORMAT_PPM) {
        text_printf(&parts[0], "P6\n%d %d\n255\n", flat.width, flat.height);
        parts[1] = (Text){.bytes = (char *)flat.pixels, .length = 3 * image_area(&flat)};
    } else if (!stbi_write_jpg_to_func(append_bytes, parts, flat.width, flat.height, 3, flat.pixels,
                                       JPEG_QUALITY)) {
        fail("cannot encode the picture as JPEG; try PNG");
    }
    file_write_parts(path, parts);
}

ImageFormat image_format_named(const char *name) {
    const int index = choose(name, IMAGE_FORMATS);
    return index < FORMAT_JPEG ? (ImageFormat)index : FORMAT_JPEG;
}

ImageFormat image_format_of(const char *path) {
    if (find_choice(path_extension(path), IMAGE_FORMATS) < 0)
        fail("cannot tell the format of %s; end it in .png, .ppm or .jpg", path);
    return image_format_named(path_extension(path));
}

void image_add_uri(Text *text, const Image *image) {
    const Text png = encode_png(text->arena, image);
    text_add(text, "data:image/png;base64,");
    text_add_base64(text, &png);
    arena_release(text->arena, png.bytes);
}
