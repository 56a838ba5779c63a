// From points of the image to pixels.
#pragma once

#include "image/gamma.h"
#include "render/tracer.h"

// What all threads share while they fill one image.
typedef struct {
    const Scene *scene;
    Image image;
    GammaTable gamma;
    double nearest, farthest; // the range of the depth mode
    const uint8_t *specks;    // for adaptive sampling: 1 for each pixel near a tiny object
} Film;

// Light within [0, 1], and whether the eye ray hit. Samples add up.
typedef struct {
    Color L;
    double coverage;
} Sample;

typedef struct {
    int x, y, width, height;
} Tile;

static inline Sample add_samples(Sample a, Sample b) {
    return (Sample){add(a.L, b.L), a.coverage + b.coverage};
}

// sampler.c
void film_init(Film *film, const Scene *scene);
// Sample `index` of pixel (x, y), cut into grid x grid cells. It depends on nothing else.
Sample take_sample(const Film *film, Tracer *tracer, int x, int y, int index, int grid);
// The bytes of the mean of `count` samples; a fourth, alpha, only for a transparent background.
void develop(const Film *film, Sample sum, int count, uint8_t *pixel);
enum { PLAIN_TILE = 32 }; // the widest that sample_tile() takes
void sample_tile(const Film *film, Tracer *tracer, Tile tile, int grid);

// adaptive.c
enum { ADAPTIVE_TILE = 64 };
const uint8_t *find_specks(Arena *arena, const Scene *scene);
void sample_tile_adaptively(const Film *film, Tracer *tracer, Tile tile);

// modes.c: the pictures that show something other than light.
void find_depth_range(Film *film);
Color shade_mode(const Film *film, Tracer *tracer, const Ray *ray);

// Whether an eye ray's tree has passed its limit. Sampling stops there.
bool tree_overflowed(const Tracer *tracer);
