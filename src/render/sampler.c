#include "render/sampler.h"

enum { LENS_GRID = 8 };

#define GOLDEN_FRACTION 0.6180339887498949
#define MUCH_LIGHT 0.25 // of an eye ray's, to lose to the limit on depth

void film_init(Film *film, Arena *arena, const Scene *scene) {
    *film = (Film){.scene = scene};
    gamma_table_init(&film->gamma, scene->settings.gamma, scene->settings.rounding == ROUND_DOWN);
    if (scene->settings.mode == MODE_DEPTH) find_depth_range(film, arena);
}

// A sunflower spiral covers the lens evenly. Each pixel turns its own, and deals its points out of
// order, so that the place on the lens is unrelated to the place in the pixel.
static Vec2 lens_point(Random pixel, int index, int count) {
    const int prime_stride = 37; // above MAX_SAMPLE_GRID, so that it reaches every point
    const int i = (index * prime_stride + (int)(random_next(&pixel) * count)) % count;
    const double radius = sqrt((i + 0.5) / count);
    const double angle = 2 * PI * (i * GOLDEN_FRACTION + random_next(&pixel));
    return (Vec2){radius * cos(angle), radius * sin(angle)};
}

static Random pixel_seed(int x, int y) { return (Random){(uint64_t)y << 40 | (uint64_t)x << 16}; }

static Ray eye_ray(const Camera *camera, int x, int y, int index, int grid) {
    const int column = index % grid, row = index / grid;
    const Ray ray = camera_ray(camera, x + (column + 0.5) / grid, y + (row + 0.5) / grid);
    if (camera->aperture == 0 || grid == 1) return ray;
    return camera_through_lens(camera, ray, lens_point(pixel_seed(x, y), index, grid * grid));
}

static Sample follow(const Film *film, Tracer *tracer, const Ray *ray, int x, int y, int index) {
    const Scene *scene = film->scene;
    tracer->random = (Random){pixel_seed(x, y).state + 1 + (uint64_t)index};
    tracer->tree_rays = 0;
    const uint64_t hits_before = tracer->counts.eye_hits;
    tracer->cut_off = 0;
    const bool shaded = scene->settings.mode == MODE_SHADED;
    Color L = shaded ? tracer->trace(tracer, ray, &EYE_PATH) : shade_mode(film, tracer, ray);
    for (int c = 0; shaded && scene->settings.exposure > 0 && c < 3; c++)
        L.at[c] = 1 - exp(-scene->settings.exposure * L.at[c]);
    tracer->counts.cut_short += tracer->cut_off > MUCH_LIGHT;
    const bool hit = tracer->counts.eye_hits > hits_before;
    if (!hit && scene->settings.transparent) return (Sample){0};
    // Clamping each sample keeps the edge of a very bright object smooth.
    return (Sample){lower(upper(L, splat(0)), splat(1)), hit};
}

Sample take_sample(const Film *film, Tracer *tracer, int x, int y, int index, int grid) {
    const Ray ray = eye_ray(&film->scene->camera, x, y, index, grid);
    return follow(film, tracer, &ray, x, y, index);
}

void develop(const Film *film, Sample sum, int count, uint8_t *pixel) {
    const bool transparent = film->scene->settings.transparent;
    // With alpha, an edge has the colour of the covered part alone, and so no fringe.
    const double share = 1 / (transparent ? max(sum.coverage, 1) : count);
    for (int c = 0; c < 3; c++) pixel[c] = gamma_byte(&film->gamma, min(sum.L.at[c] * share, 1));
    if (transparent) pixel[3] = (uint8_t)(255 * sum.coverage / count + 0.5);
}

// The rays are made first, so that the processor overlaps their square roots and divisions.
static void sample_centers(const Film *film, Tracer *tracer, Tile tile, int y) {
    Ray rays[PLAIN_TILE];
    for (int i = 0; i < tile.width; i++)
        rays[i] = eye_ray(&film->scene->camera, tile.x + i, y, 0, AA_OFF);
    for (int i = 0, x = tile.x; i < tile.width; i++, x++)
        develop(film, follow(film, tracer, &rays[i], x, y, 0), 1, image_pixel(&film->image, x, y));
}

void sample_pixel(const Film *film, Tracer *tracer, int x, int y, int grid, uint8_t *pixel) {
    Sample sum = take_sample(film, tracer, x, y, 0, grid);
    for (int i = 1; i < grid * grid; i++)
        sum = add_samples(sum, take_sample(film, tracer, x, y, i, grid));
    develop(film, sum, grid * grid, pixel);
}

int closest_grid(const Scene *scene) {
    if (scene->settings.aa != AA_ADAPTIVE) return scene->settings.aa;
    return scene->camera.aperture > 0 ? LENS_GRID : ADAPTIVE_GRID;
}

FLATTEN void sample_tile(const Film *film, Tracer *tracer, Tile tile, int grid) {
    for (int y = tile.y; y < tile.y + tile.height; y++) {
        if (grid == AA_OFF) sample_centers(film, tracer, tile, y);
        for (int x = tile.x; grid != AA_OFF && x < tile.x + tile.width; x++)
            sample_pixel(film, tracer, x, y, grid, image_pixel(&film->image, x, y));
    }
}
