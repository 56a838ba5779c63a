// What stb_image overlooks in a file's header: how the picture is turned, and whether the file is
// sound but of a kind that it cannot read.
#include "image/image.h"

// The unsigned number of `size` bytes at `at`, or 0 past the end.
static size_t number_at(const Text *file, size_t at, size_t size, bool big_endian) {
    size_t n = 0;
    for (size_t i = 0; i < size && at < file->length && size <= file->length - at; i++)
        n = n << 8 | (unsigned char)file->bytes[at + (big_endian ? i : size - 1 - i)];
    return n;
}

static bool has_at(const Text *file, size_t at, const char *mark) {
    return at + strlen(mark) <= file->length && memcmp(file->bytes + at, mark, strlen(mark)) == 0;
}

// EXIF is a TIFF directory of 12-byte entries, of which tag 0x112 is the orientation.
static int exif_orientation(const Text *file, size_t start) {
    const bool big = has_at(file, start, "MM");
    const size_t directory = start + number_at(file, start + 4, 4, big);
    for (size_t i = 0; i < number_at(file, directory, 2, big); i++) {
        const size_t entry = directory + 2 + 12 * i, value = number_at(file, entry + 8, 2, big);
        if (number_at(file, entry, 2, big) == 0x112 && value <= 8) return (int)value;
    }
    return 0;
}

// Segments begin 0xFF, a kind and a length. The kinds 0xC0 to 0xCF say how the picture is coded,
// but for the tables 0xC4 and 0xCC.
static void read_jpeg(const Text *file, Header *header) {
    for (size_t at = 2; has_at(file, at, "\xFF"); at += 2 + number_at(file, at + 2, 2, true)) {
        const size_t kind = number_at(file, at + 1, 1, true);
        if (kind == 0xE1 && has_at(file, at + 4, "Exif"))
            header->orientation = exif_orientation(file, at + 10);
        if (kind >> 4 != 0xC || kind == 0xC4 || kind == 0xCC) continue;
        if (kind > 0xC2) header->unsupported = "lossless or arithmetic-coded JPEG";
        if (has_at(file, at + 4, "\x0C")) header->unsupported = "12-bit JPEG";
    }
}

static void read_png(const Text *file, Header *header) {
    const size_t width = number_at(file, 16, 4, true), height = number_at(file, 20, 4, true);
    if (has_at(file, 12, "IHDR")) image_check_size((double)width, (double)height);
    if (has_at(file, 24, "\x10\x06") && (4 * width + 1) * height > INT32_MAX / 2)
        header->unsupported = "so large a 16-bit PNG with alpha";
}

static void read_bmp(const Text *file, Header *header) {
    const size_t size = number_at(file, 14, 4, false), coding = number_at(file, 30, 4, false);
    if (size == 16 || size == 52 || size == 64) header->unsupported = "this version of BMP";
    if (size >= 40 && coding > 0 && coding != 3 && coding < 14)
        header->unsupported = "compressed (run-length) BMP";
}

// Formats that rt does not read, by a mark at some place in the file.
typedef struct {
    size_t at;
    const char *mark, *name;
} Signature;

static const Signature OTHERS[] = {
    {0, "II*", "TIFF"},      {0, "MM", "TIFF"},          {0, "GIF8", "GIF"},
    {8, "WEBP", "WebP"},     {0, "8BPS", "PSD"},         {0, "DDS ", "DDS"},
    {0, "v/1\1", "OpenEXR"}, {0, "#?R", "Radiance HDR"}, {4, "ftyp", "HEIC or AVIF"},
    {0, "P1", "PBM"},        {0, "P4", "PBM"},           {0, "P7", "PAM"},
    {0, "PF", "PFM"},        {0, "Pf", "PFM"},
};

Header image_header(const Text *file) {
    Header header = {0};
    for (size_t i = 0; i < COUNT(OTHERS); i++)
        if (has_at(file, OTHERS[i].at, OTHERS[i].mark)) header.unsupported = OTHERS[i].name;
    if (has_at(file, 0, "\xFF\xD8")) {
        read_jpeg(file, &header);
    } else if (has_at(file, 0, "\x89PNG")) {
        read_png(file, &header);
    } else if (has_at(file, 0, "BM")) {
        read_bmp(file, &header);
    } else { // a TGA has no mark. Byte 17 counts its bits of alpha, and bit 4 mirrors it.
        const size_t descriptor = number_at(file, 17, 1, false);
        header.orientation = descriptor & 16 ? 2 : 0;
        header.is_opaque = (descriptor & 15) == 0 && has_at(file, 16, "\x20");
    }
    return header;
}
