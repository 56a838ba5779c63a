#include "render/render.h"

enum { LENS_GRID = 8 };
#define GOLDEN_FRACTION 0.6180339887498949
#define MUCH_LIGHT 0.25 // of an eye ray's, to lose to the limit on depth

int closest_grid(const Scene *scene) {
    if (scene->settings.aa != AA_ADAPTIVE) return scene->settings.aa;
    return scene->camera.aperture > 0 ? LENS_GRID : ADAPTIVE_GRID;
}

void film_init(Film *film, Arena *arena, const Scene *scene) {
    *film = (Film){.scene = scene};
    gamma_table_init(&film->gamma, scene->settings.gamma, scene->settings.rounding == ROUND_DOWN);
    if (scene->settings.mode == MODE_DEPTH) find_depth_range(film, arena);
    const int count = closest_grid(scene) * closest_grid(scene);
    film->lens = NEW_ARRAY(arena, Vec2, count);
    for (int i = 0; i < count; i++) { // a sunflower's spiral covers the lens evenly
        const double radius = sqrt((i + 0.5) / count), angle = 2 * PI * i * GOLDEN_FRACTION;
        film->lens[i] = (Vec2){radius * cos(angle), radius * sin(angle)};
    }
}

static Random pixel_seed(int x, int y) { return (Random){(uint64_t)y << 40 | (uint64_t)x << 16}; }

// Each pixel turns the lens's points its own way, and deals them out of order, so that the place on
// the lens is unrelated to the place in the pixel.
static void refocus(const Film *film, Ray *rays, int x, int y, int count) {
    const int prime_stride = 37; // above MAX_SAMPLE_GRID, so that it reaches every point
    Random pixel = pixel_seed(x, y);
    int point = (int)(random_next(&pixel) * count);
    const double angle = 2 * PI * random_next(&pixel), c = cos(angle), s = sin(angle);
    for (int i = 0; i < count; i++, point += prime_stride) {
        while (point >= count) point -= count;
        const Vec2 p = film->lens[point];
        rays[i] = camera_through_lens(&film->scene->camera, rays[i],
                                      (Vec2){c * p.u - s * p.v, s * p.u + c * p.v});
    }
}

static Sample follow(const Film *film, Tracer *tracer, const Ray *ray, Spot at, int grid) {
    const Scene *scene = film->scene;
    tracer->random.state = pixel_seed(at.x, at.y).state + 1 + (unsigned)(at.row * grid + at.column);
    tracer->in_view = members_in_pixel(tracer, at.x, at.y);
    tracer->tree_rays = 0;
    const uint64_t hits_before = tracer->counts.eye_hits;
    tracer->cut_off = 0;
    const bool shaded = scene->settings.mode == MODE_SHADED;
    Color L = shaded ? tracer->trace(tracer, ray, &EYE_PATH) : shade_mode(film, tracer, ray);
    const double v = scene->settings.exposure;
    if (shaded && v > 0) L = sub(WHITE, vec3(exp(-v * L.x), exp(-v * L.y), exp(-v * L.z)));
    tracer->counts.cut_short += tracer->cut_off > MUCH_LIGHT;
    const bool hit = tracer->counts.eye_hits > hits_before;
    if (!hit && scene->settings.transparent) return (Sample){0};
    // Clamping each sample keeps the edge of a very bright object smooth.
    return (Sample){lower(upper(L, splat(0)), splat(1)), hit};
}

// The rays are made first, so that the processor overlaps their square roots.
NOT_INLINED FLATTEN void take_samples(const Film *film, Tracer *tracer, const Spot *spots,
                                      int count, int grid, Sample *samples) {
    const Camera *camera = &film->scene->camera;
    Ray rays[MAX_SAMPLE_GRID * MAX_SAMPLE_GRID];
    double cell[MAX_SAMPLE_GRID] = {0}; // the middle of each, within a pixel
    for (int i = 0; i < grid; i++) cell[i] = (i + 0.5) / grid;
    const bool has_lens = camera->aperture > 0 && grid > 1;
    for (int i = 0; i < count; i++) {
        const double x = spots[i].x + cell[spots[i].column], y = spots[i].y + cell[spots[i].row];
        rays[i] = has_lens ? camera_line(camera, x, y) : camera_ray(camera, x, y);
    }
    if (has_lens) refocus(film, rays, spots->x, spots->y, count);
    for (int i = 0; i < count; i++) samples[i] = follow(film, tracer, &rays[i], spots[i], grid);
}

Bytes develop(const Film *film, Sample sum, int count) {
    const bool transparent = film->scene->settings.transparent;
    // With alpha, an edge has the colour of the covered part alone, and so no fringe.
    const double parts = transparent ? max(sum.coverage, 1) : count;
    const Color L = count == 1 ? sum.L : lower(scale(sum.L, 1 / parts), WHITE);
    const Bytes alpha = transparent ? (Bytes)(255 * sum.coverage / count + 0.5) : 255;
    return gamma_byte(&film->gamma, L.x) | gamma_byte(&film->gamma, L.y) << 8 |
           gamma_byte(&film->gamma, L.z) << 16 | alpha << 24;
}

void put_pixel(const Film *film, int x, int y, Bytes bytes) {
    uint8_t *pixel = image_pixel(&film->image, x, y);
    if (film->image.channels == 4) pixel[3] = channel(bytes, 3);
    for (int c = 0; c < 3; c++) pixel[c] = channel(bytes, c);
}

Bytes sample_pixel(const Film *film, Tracer *tracer, int x, int y, int grid) {
    Spot spots[MAX_SAMPLE_GRID * MAX_SAMPLE_GRID];
    Sample samples[COUNT(spots)], sum = {0};
    const int count = grid * grid;
    spots[0] = (Spot){x, y, 0, 0};
    for (int i = 1; i < count; i++) spots[i] = (Spot){x, y, i % grid, i / grid};
    take_samples(film, tracer, spots, count, grid, samples);
    for (int i = 0; i < count; i++) sum = add_samples(sum, samples[i]);
    return develop(film, sum, count);
}

FLATTEN void sample_tile(const Film *film, Tracer *tracer, Tile tile) {
    const int grid = film->grid;
    Spot row[PLAIN_TILE] = {{0}};
    Sample all[PLAIN_TILE];
    for (int y = tile.y; y < tile.y + tile.height; y++) {
        for (int i = 0, x = tile.x; i < tile.width; i++, x++) {
            row[i] = (Spot){x, y, 0, 0};
            if (grid != AA_OFF) put_pixel(film, x, y, sample_pixel(film, tracer, x, y, grid));
        }
        if (grid != AA_OFF) continue;
        take_samples(film, tracer, row, tile.width, grid, all);
        for (int i = 0; i < tile.width; i++) put_pixel(film, row[i].x, y, develop(film, all[i], 1));
    }
}
