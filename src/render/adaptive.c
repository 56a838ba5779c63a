// Adaptive anti-aliasing, after Whitted: look closer only where neighbouring samples disagree.
//
// Every pixel takes two of the samples of a 4 x 4 grid, opposite each other so that their mean is
// its centre's. Neighbours take different pairs, so a line thinner than a pixel is met somewhere,
// and from there it is followed. A pixel that is looked at closely is exactly the 4 x 4 one.
#include "render/render.h"

enum { GRID = ADAPTIVE_GRID, SAMPLES = GRID * GRID, CONTRAST = 6, SIDE = ADAPTIVE_TILE + 2 };

typedef struct {
    Bytes bytes[2];
    bool chosen;
} Cell;

// A tile, with a border of one pixel so that edges between tiles are seen.
typedef struct {
    const Film *film;
    Tracer *tracer;
    Tile tile;
    Cell cells[SIDE * SIDE];
    Sample *pairs; // two for each cell
    int pending[SIDE * SIDE], pending_count;
} Patch;

static int first_of_pair(int x, int y) {
    static const int ORDER[8] = {0, 5, 4, 1, 8, 13, 12, 9}; // outer and inner lines take turns
    return ORDER[(x + 3 * y) % 8];
}

static bool contrast(Bytes a, Bytes b) {
    bool any = false;
    for (int c = 0; a != b && c < 4; c++) any |= abs(channel(a, c) - channel(b, c)) > CONTRAST;
    return any;
}

// Here (i, j) counts from the tile's corner, and is -1 in the border.
static Cell *cell_at(Patch *patch, int i, int j) { return &patch->cells[(j + 1) * SIDE + i + 1]; }
static Sample *pair_at(Patch *patch, int i, int j) {
    return patch->pairs + 2 * (cell_at(patch, i, j) - patch->cells);
}

static bool in_image(const Patch *patch, int i, int j) {
    const int x = patch->tile.x + i, y = patch->tile.y + j;
    return x >= 0 && y >= 0 && x < patch->film->image.width && y < patch->film->image.height;
}

static void choose_cell(Patch *patch, int i, int j) {
    if (i < 0 || j < 0 || i >= patch->tile.width || j >= patch->tile.height) return;
    if (!cell_at(patch, i, j)->chosen) patch->pending[patch->pending_count++] = j * SIDE + i;
    cell_at(patch, i, j)->chosen = true;
}

static void compare_cells(Patch *patch, int i, int j, int di, int dj) {
    if (!contrast(cell_at(patch, i, j)->bytes[0], cell_at(patch, i + di, j + dj)->bytes[1])) return;
    choose_cell(patch, i, j);
    choose_cell(patch, i + di, j + dj);
}

static Spot spot_at(int x, int y, int index) { return (Spot){x, y, index % GRID, index / GRID}; }

// Takes the pairs of one row, and compares each with those to its left and above.
static void glance(Patch *patch, int j) {
    const Film *film = patch->film;
    const int y = patch->tile.y + j, from = patch->tile.x > 0 ? -1 : 0;
    const int count = patch->tile.width + in_image(patch, patch->tile.width, j) - from;
    Spot spots[2 * SIDE];
    for (int n = 0, x = patch->tile.x + from; n < 2 * count; n += 2, x++) {
        spots[n] = spot_at(x, y, first_of_pair(x, y));
        spots[n + 1] = spot_at(x, y, SAMPLES - 1 - first_of_pair(x, y));
    }
    take_samples(film, patch->tracer, spots, 2 * count, GRID, pair_at(patch, from, j));
    for (int i = from; i < from + count; i++) {
        const Sample *two = pair_at(patch, i, j);
        *cell_at(patch, i, j) = (Cell){{develop(film, two[0], 1), develop(film, two[1], 1)}, false};
    }
    for (int i = from; i < from + count; i++) {
        const Cell *cell = cell_at(patch, i, j);
        if (film->specks[(size_t)y * (size_t)film->image.width + (size_t)(patch->tile.x + i)] ||
            contrast(cell->bytes[0], cell->bytes[1]))
            choose_cell(patch, i, j);
        if (i > from) compare_cells(patch, i, j, -1, 0);
        if (j >= 0 && y > 0) compare_cells(patch, i, j, 0, -1);
    }
}

// Takes all the samples. One on the pixel's rim that a neighbour did not expect leads there next.
static void look_closely(Patch *patch, int i, int j) {
    const int x = patch->tile.x + i, y = patch->tile.y + j, first = first_of_pair(x, y);
    const Cell *cell = cell_at(patch, i, j);
    Spot spots[SAMPLES];
    Sample rest[SAMPLES], sum = {0};
    for (int k = 0, n = 0; k < SAMPLES; k++)
        if (k != first && k != SAMPLES - 1 - first) spots[n++] = spot_at(x, y, k);
    take_samples(patch->film, patch->tracer, spots, SAMPLES - 2, GRID, rest);
    for (int k = 0, taken = 0; k < SAMPLES; k++) {
        const bool known = k == first || k == SAMPLES - 1 - first;
        const Sample sample = known ? pair_at(patch, i, j)[k != first] : rest[taken++];
        const Bytes bytes = develop(patch->film, sample, 1);
        sum = add_samples(sum, sample);
        if (!contrast(bytes, cell->bytes[0]) && !contrast(bytes, cell->bytes[1])) continue;
        const int di = (k % GRID == GRID - 1) - (k % GRID == 0),
                  dj = (k / GRID == GRID - 1) - (k / GRID == 0);
        for (int n = 1; n < 4; n++) {
            const int ni = i + di * (n % 2), nj = j + dj * (n / 2);
            if (in_image(patch, ni, nj) && contrast(bytes, cell_at(patch, ni, nj)->bytes[0]))
                choose_cell(patch, ni, nj);
        }
    }
    put_pixel(patch->film, x, y, develop(patch->film, sum, SAMPLES));
}

FLATTEN void sample_tile_adaptively(const Film *film, Tracer *tracer, Tile tile) {
    Sample pairs[2 * SIDE * SIDE]; // too large to zero
    Patch patch = {film, tracer, tile, .pairs = pairs};
    for (int j = -1; j <= tile.height; j++)
        if (in_image(&patch, 0, j)) glance(&patch, j);
    while (patch.pending_count > 0) {
        const int next = patch.pending[--patch.pending_count];
        look_closely(&patch, next % SIDE, next / SIDE);
    }
    for (int j = 0; j < tile.height; j++) {
        for (int i = 0; i < tile.width; i++) {
            const Cell *cell = cell_at(&patch, i, j);
            const Sample *pair = pair_at(&patch, i, j);
            if (cell->chosen) continue;
            const bool agree = cell->bytes[0] == cell->bytes[1]; // and so does their mean
            put_pixel(film, tile.x + i, tile.y + j,
                      agree ? cell->bytes[0] : develop(film, add_samples(pair[0], pair[1]), 2));
        }
    }
}

// An object smaller than a pixel or two may fall between all the first samples. As Whitted did,
// find those by their bounds. Faces from NFF and OBJ files have neighbours, so they are skipped.
const uint8_t *find_specks(Arena *arena, const Scene *scene) {
    const int width = scene->settings.width, height = scene->settings.height;
    uint8_t *specks = arena_alloc(arena, (size_t)width, (size_t)height);
    for (size_t n = 0; n < scene->root->count; n++) {
        const Shape *shape = scene->root->parts[n];
        if (shape->line && !shape->type->is_solid) continue;
        const Box box = shape_box(shape);
        if (!box_is_finite(box)) continue;
        const Vec3 at = camera_project(&scene->camera, box_center(box));
        const double radius = length(box_size(box)) / 2 / camera_pixel_size(&scene->camera, at.z);
        if (!(at.z > 0 && radius < 2)) continue;
        const int left = (int)clamp(at.x - radius, 0, width),
                  right = (int)clamp(at.x + radius + 1, 0, width);
        for (int y = (int)clamp(at.y - radius, 0, height);
             y < (int)clamp(at.y + radius + 1, 0, height); y++)
            memset(specks + (size_t)y * (size_t)width + left, 1, (size_t)(right - left));
    }
    return specks;
}
