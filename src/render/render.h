// From a scene to pixels.
#pragma once

#include "tracer/tracer.h"

enum { PLAIN_TILE = 32, ADAPTIVE_TILE = 64, ADAPTIVE_GRID = 4 };

// What all threads share while they fill one image.
typedef struct {
    const Scene *scene;
    Image image;
    int grid, tile_size, columns, tiles; // the grid is N for N x N samples, or AA_ADAPTIVE
    GammaTable gamma;
    Vec2 *lens;               // the points that sample it, before a pixel turns them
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

// One cell of a pixel that is cut into grid x grid.
typedef struct {
    int x, y, column, row;
} Spot;

// A pixel's red, green, blue and alpha, from the lowest byte up.
typedef uint32_t Bytes;

static inline uint8_t channel(Bytes bytes, int c) { return (uint8_t)(bytes >> 8 * c); }

#define EYE_PATH ((const Path){RAY_EYE, 1, 1, NULL})

static inline Sample add_samples(Sample a, Sample b) {
    return (Sample){add(a.L, b.L), a.coverage + b.coverage};
}

// sampler.c. All but its image.
void film_init(Film *film, Arena *arena, const Scene *scene);
// A sample depends on nothing but its spot. With a lens, the spots must be all those of one pixel.
void take_samples(const Film *film, Tracer *tracer, const Spot *spots, int count, int grid,
                  Sample *samples);
// The bytes of the mean of `count` samples.
Bytes develop(const Film *film, Sample sum, int count);
void put_pixel(const Film *film, int x, int y, Bytes bytes);
Bytes sample_pixel(const Film *film, Tracer *tracer, int x, int y, int grid);
// The grid of the pixels that the scene's anti-aliasing looks at most closely.
int closest_grid(const Scene *scene);
void sample_tile(const Film *film, Tracer *tracer, Tile tile);

// adaptive.c
const uint8_t *find_specks(Arena *arena, const Scene *scene);
void sample_tile_adaptively(const Film *film, Tracer *tracer, Tile tile);

// modes.c: the pictures that show something other than light.
void find_depth_range(Film *film, Arena *arena);
Color shade_mode(const Film *film, Tracer *tracer, const Ray *ray);

// follow.c
Tracer *tracer_new(Arena *arena, const Scene *scene);
// Renders one pixel as --aa off does, and returns the record of its eye ray.
const RayRecord *record_pixel(Arena *arena, const Film *film, int x, int y, Bytes *bytes);

typedef void Progress(double done);
// Renders a prepared scene. `progress` may be NULL; it is called on the caller's thread.
Image render_image(Arena *arena, const Scene *scene, RayCounts *counts, Progress *progress);

// A quick look: one ray for each `step` x `step` pixels.
Image render_coarsely(Arena *arena, const Scene *scene, int step);

// The same in steps: an empty picture, and then each of its tiles, in any order.
Film *film_new(Arena *arena, const Scene *scene);
Tile render_tile(const Film *film, Tracer *tracer, int index);

// If the limit on depth darkened a visible share of the picture, a depth that would not; else 0.
int depth_to_suggest(Arena *arena, const Scene *scene, const RayCounts *counts);
