// Tiles on threads. The image's size alone fixes them, so any thread count gives one picture.
#include "render/render.h"

#include "base/limit.h"
#include "base/system.h"
#include "render/sampler.h"

#include <stdatomic.h>
#include <string.h>

enum { LENS_GRID = 8 };

typedef struct {
    Film film;
    int grid, tile_size, columns, tiles;
    RayCounts *counts; // for each thread
    void (*progress)(double done);
    atomic_int next_tile;
    atomic_bool overflowed;
} Job;

static Tile tile_at(const Job *job, int index) {
    const int size = job->tile_size, x = index % job->columns * size,
              y = index / job->columns * size;
    return (Tile){x, y, (int)min(size, job->film.image.width - x),
                  (int)min(size, job->film.image.height - y)};
}

static void render_tiles(void *context, int thread) {
    Job *job = context;
    Tracer tracer = {.scene = job->film.scene};
    for (int i = job->next_tile++; i < job->tiles && !job->overflowed; i = job->next_tile++) {
        memset(tracer.blockers, 0,
               sizeof tracer.blockers); // so that the counts, too, are repeatable
        if (job->grid == AA_ADAPTIVE) {
            sample_tile_adaptively(&job->film, &tracer, tile_at(job, i));
        } else {
            sample_tile(&job->film, &tracer, tile_at(job, i), job->grid);
        }
        if (tree_overflowed(&tracer)) job->overflowed = true;
        if (thread == 0 && job->progress) job->progress((double)(i + 1) / job->tiles);
    }
    job->counts[thread] = tracer.counts;
}

static void add_counts(RayCounts *total, const RayCounts *part) {
    for (int kind = 0; kind < RAY_KINDS; kind++) total->rays[kind] += part->rays[kind];
    total->eye_hits += part->eye_hits;
    total->tests.box_tests += part->tests.box_tests;
    for (int i = 0; i < MAX_SHAPE_TYPES; i++) {
        const struct ShapeCount *count = &part->tests.shapes[i];
        if (count->tests == 0) continue;
        count_for(&total->tests, count->type)->tests += count->tests;
        count_for(&total->tests, count->type)->hits += count->hits;
    }
}

static _Noreturn void fail_overflowed(const Settings *settings) {
    fail("one pixel's ray tree reached %d rays at depth %d and cutoff %g, past the limit of %d; "
         "lower --depth or raise --cutoff",
         MAX_TREE_RAYS + 1, settings->depth, settings->cutoff, MAX_TREE_RAYS);
}

Image render_image(Arena *arena, const Scene *scene, RayCounts *counts,
                   void (*progress)(double done)) {
    const Settings *settings = &scene->settings;
    Job job = {.grid = settings->aa, .progress = progress};
    film_init(&job.film, scene);
    job.film.image =
        image_new(arena, settings->width, settings->height, settings->transparent ? 4 : 3);
    job.film.image.gamma = settings->gamma;
    // Blur is everywhere, and two samples cannot tell it from a flat colour.
    if (job.grid == AA_ADAPTIVE && scene->camera.aperture > 0) job.grid = LENS_GRID;
    if (job.grid == AA_ADAPTIVE) job.film.specks = find_specks(arena, scene);
    job.tile_size = job.grid == AA_ADAPTIVE ? ADAPTIVE_TILE : PLAIN_TILE;
    job.columns = (settings->width + job.tile_size - 1) / job.tile_size;
    job.tiles = job.columns * ((settings->height + job.tile_size - 1) / job.tile_size);

    const int threads = (int)min(settings->threads, job.tiles);
    job.counts = arena_alloc(arena, (size_t)threads, sizeof(RayCounts));
    run_on_threads(threads, render_tiles, &job);
    if (job.overflowed) fail_overflowed(settings);
    *counts = (RayCounts){0};
    for (int i = 0; i < threads; i++) add_counts(counts, &job.counts[i]);
    return job.film.image;
}

const RayRecord *render_pixel(Arena *arena, const Scene *scene, int x, int y, uint8_t rgba[4]) {
    Film film;
    film_init(&film, scene);
    Tracer tracer = {.scene = scene};
    take_sample(&film, &tracer, x, y, 0, AA_OFF); // a tree past the limit is not worth recording
    if (tree_overflowed(&tracer)) fail_overflowed(&scene->settings);
    RayRecord *root = tracer.record = NEW(arena, RayRecord);
    root->arena = arena;
    develop(&film, take_sample(&film, &tracer, x, y, 0, AA_OFF), 1, rgba);
    return root->first_child;
}
