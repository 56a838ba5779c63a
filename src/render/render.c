// Tiles on threads. The image's size alone fixes them, so any thread count gives one picture.
#include "render/render.h"
#include <stdatomic.h>

enum { PROBE_SIDE = 80, DEEPEST_SUGGESTED = 32 };
#define VISIBLE_SHARE 0.005 // of the eye rays

Film *film_new(Arena *arena, const Scene *scene) {
    const Settings *settings = &scene->settings;
    Film *film = NEW(arena, Film);
    film_init(film, arena, scene);
    film->image = image_new(arena, settings->width, settings->height, 3 + settings->transparent);
    film->image.gamma = settings->gamma;
    // Blur is everywhere, and two samples cannot tell it from a flat colour.
    film->grid = scene->camera.aperture > 0 ? closest_grid(scene) : settings->aa;
    if (film->grid == AA_ADAPTIVE) film->specks = find_specks(arena, scene);
    film->tile_size = film->grid == AA_ADAPTIVE ? ADAPTIVE_TILE : PLAIN_TILE;
    film->columns = (settings->width - 1) / film->tile_size + 1;
    film->tiles = film->columns * ((settings->height - 1) / film->tile_size + 1);
    return film;
}

Tile render_tile(const Film *film, Tracer *tracer, int index) {
    const int size = film->tile_size, columns = film->columns;
    const int x = index % columns * size, y = index / columns * size;
    const Tile tile = {x, y, (int)min(size, film->image.width - x),
                       (int)min(size, film->image.height - y)};
    if (!tracer->beams) tracer->beams = beams_new(tracer->search.arena, film->scene);
    // Each tile starts afresh, so that the counts, too, are repeatable.
    memset(tracer->blockers, 0, sizeof tracer->blockers);
    (film->grid == AA_ADAPTIVE ? sample_tile_adaptively : sample_tile)(film, tracer, tile);
    return tile;
}

typedef struct {
    const Film *film;
    Progress *progress; // for the first thread alone
    atomic_int *next_tile;
    Arena arena;
    RayCounts counts;
    Error error;
} Worker;

static void take_tiles(void *context) {
    Worker *worker = context;
    Tracer *tracer = tracer_new(&worker->arena, worker->film->scene);
    for (int i, tiles = worker->film->tiles; (i = (*worker->next_tile)++) < tiles;) {
        render_tile(worker->film, tracer, i);
        if (worker->progress) worker->progress((double)(i + 1) / tiles);
    }
    worker->counts = tracer->counts;
}

// A failure stops the others too.
static void work(void *workers, int thread) {
    Worker *worker = (Worker *)workers + thread;
    if (!attempt(take_tiles, worker, &worker->error)) *worker->next_tile = worker->film->tiles;
    arena_free(&worker->arena);
}

static void add_counts(RayCounts *total, const RayCounts *part) {
    for (int kind = 0; kind < RAY_KINDS; kind++) total->rays[kind] += part->rays[kind];
    total->eye_hits += part->eye_hits;
    total->cut_short += part->cut_short;
    total->tests.box_tests += part->tests.box_tests;
    for (const struct ShapeCount *count = part->tests.shapes; count->name; count++) {
        count_for(&total->tests, count->name)->tests += count->tests;
        count_for(&total->tests, count->name)->hits += count->hits;
    }
}

Image render_image(Arena *arena, const Scene *scene, RayCounts *counts, Progress *progress) {
    const Film *film = film_new(arena, scene);
    const int threads = (int)min(scene->settings.threads, film->tiles);
    atomic_int next_tile = 0;
    Worker *workers = NEW_ARRAY(arena, Worker, threads);
    for (int i = 0; i < threads; i++)
        workers[i] = (Worker){film, i ? NULL : progress, .next_tile = &next_tile};
    run_on_threads(threads, work, workers);
    *counts = (RayCounts){0};
    for (int i = 0; i < threads; i++) {
        if (*workers[i].error.message) fail("%s", workers[i].error.message);
        add_counts(counts, &workers[i].counts);
    }
    return film->image;
}

static Scene coarsened(const Scene *scene, int step) {
    Scene coarse = *scene;
    Camera *camera = &coarse.camera;
    coarse.settings.aa = AA_OFF;
    coarse.settings.width = (scene->settings.width + step - 1) / step;
    coarse.settings.height = (scene->settings.height + step - 1) / step;
    camera->center = (Vec2){camera->center.u / step, camera->center.v / step};
    camera->pixel = (Vec2){camera->pixel.u * step, camera->pixel.v * step};
    return coarse;
}

Image render_coarsely(Arena *arena, const Scene *scene, int step) {
    const Scene coarse = coarsened(scene, step);
    return render_image(arena, &coarse, &(RayCounts){0}, NULL);
}

static bool is_cut_short(const RayCounts *counts, double visible_share) {
    return (double)counts->cut_short > visible_share * (double)counts->rays[RAY_EYE];
}

// Tries a coarse picture at ever greater depths. The raised cutoff keeps the trees small.
int depth_to_suggest(Arena *arena, const Scene *scene, const RayCounts *counts) {
    if (!is_cut_short(counts, VISIBLE_SHARE)) return 0;
    Scene deeper =
        coarsened(scene, 1 + (int)max(scene->settings.width, scene->settings.height) / PROBE_SIDE);
    int *depth = &deeper.settings.depth;
    deeper.settings.cutoff = max(deeper.settings.cutoff, 0.02);
    for ((*depth)++; *depth <= DEEPEST_SUGGESTED; *depth += 1 + *depth / 4) {
        RayCounts trial;
        render_image(arena, &deeper, &trial, NULL);
        if (!is_cut_short(&trial, VISIBLE_SHARE / 4)) return *depth;
    }
    return (int)min(max(DEEPEST_SUGGESTED, 2 * scene->settings.depth), MAX_DEPTH);
}
