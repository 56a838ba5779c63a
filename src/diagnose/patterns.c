// Anti-aliasing, acne and half a pixel: each must pass a test that its look-alikes fail.
#include "diagnose/lab.h"

enum { REACH = 12, SIDE = 2 * REACH + 1, DIRECTIONS = 64, MOST_MARKS = 64 };

// The 3 x 3 pixels around one, as the theory has them and as the second picture does.
typedef struct {
    uint8_t of[2][9][3];
} Patch;

static Patch patch_at(Lab *lab, int x, int y) {
    Patch patch;
    for (int i = 0; i < 9; i++) {
        predict(lab, x + i % 3 - 1, y + i / 3 - 1, patch.of[0][i]);
        memcpy(patch.of[1][i], image_nearest(lab->b, x + i % 3 - 1, y + i / 3 - 1), 3);
    }
    return patch;
}

// Whether the middle pixel of one picture could be a blend of the other's pixels around it.
static bool is_blend(const Patch *patch, int picture) {
    const uint8_t *value = patch->of[picture][4];
    const int slack = pixel_error(value, patch->of[!picture][4]) / 3;
    for (int c = 0; c < 3; c++) {
        bool darker = false, lighter = false;
        for (int i = 0; i < 9; i++) {
            darker |= patch->of[!picture][i][c] <= value[c] + slack;
            lighter |= patch->of[!picture][i][c] >= value[c] - slack;
        }
        if (!darker || !lighter) return false;
    }
    return true;
}

// 1 if the second picture is darker here in every channel, -1 if the first is, and otherwise 0.
static int darker_picture(Lab *lab, int x, int y) {
    uint8_t rgb[3];
    if (error_at(lab, x, y) <= lab->tolerance) return 0;
    predict(lab, x, y, rgb);
    const uint8_t *given = image_nearest(lab->b, x, y);
    const Vec3 change = vec3(given[0] - rgb[0], given[1] - rgb[1], given[2] - rgb[2]);
    return (largest(change) <= lab->tolerance) - (smallest(change) >= -lab->tolerance);
}

bool is_explained(Lab *lab, int x, int y) {
    if (error_at(lab, x, y) <= lab->tolerance) return true;
    if (lab->knobs[ACNE].row && darker_picture(lab, x, y) == lab->knobs[ACNE].value) return true;
    if (!lab->knobs[BLURRED].row) return false;
    const Patch patch = patch_at(lab, x, y);
    return is_blend(&patch, 0) || is_blend(&patch, 1);
}

enum { SOLID, SPECKLE, LINE };

// Whether a dark pixel lies among others, alone, or on a line, as those of a seam or a grid do.
static int kind_of_mark(Lab *lab, int x, int y, int picture) {
    bool dark[SIDE][SIDE];
    int all = 0, close = 0, touching = 0;
    for (int i = 0; i < SIDE * SIDE; i++) {
        const int dx = i % SIDE - REACH, dy = i / SIDE - REACH;
        dark[REACH + dy][REACH + dx] = darker_picture(lab, x + dx, y + dy) == picture;
        if (!dark[REACH + dy][REACH + dx]) continue;
        all++;
        close += abs(dx) < 4 && abs(dy) < 4;
        touching += abs(dx) + abs(dy) == 1;
    }
    if (touching > 2) return SOLID;
    if (close > 18) return SPECKLE; // more than two lines' worth
    const double density = all / (double)(SIDE * SIDE), mean = 2 * REACH * density;
    const double by_chance = mean + 3 * sqrt(mean * (1 - density)) + 1;
    for (int n = 0; n < DIRECTIONS; n++) {
        const Vec3 way = vec3(cos(PI * n / DIRECTIONS), sin(PI * n / DIRECTIONS), 0);
        int along = -1; // the middle does not count
        for (int step = -REACH; step <= REACH; step++)
            along += dark[REACH + lround(step * way.y / magnitude(way))]
                         [REACH + lround(step * way.x / magnitude(way))];
        if (along >= min(by_chance, 2 * REACH)) return LINE;
    }
    return SPECKLE;
}

// Sums for the least-squares solution of B - A = -shift . gradient (Lucas and Kanade).
static void add_gradient(Lab *lab, int x, int y, Vec3 *squares, Vec3 *changes) {
    Vec3 g[3] = {BLACK, BLACK, BLACK}; // for each channel: the gradient, and then the change
    for (int i = 0; i < 4; i++) {
        uint8_t p[3];
        predict(lab, x + i % 2, y + i / 2, p);
        const uint8_t *q = image_pixel(lab->b, x + i % 2, y + i / 2);
        for (int c = 0; c < 3; c++)
            g[c] = add(g[c], vec3((i % 2 ? 1 : -1) * (p[c] + q[c]),
                                  (i / 2 ? 1 : -1) * (p[c] + q[c]), p[c] - q[c]));
    }
    for (int c = 0; c < 3; c++) {
        *squares = add(*squares, vec3(g[c].x * g[c].x, g[c].y * g[c].y, g[c].x * g[c].y));
        *changes = add_scaled(*changes, g[c], g[c].z);
    }
}

// A true shift is the same in all quarters of what differs. A larger ball or a wider view is not.
static bool is_half_shifted(Lab *lab, Vec3 middle) {
    Vec3 squares[4] = {0}, changes[4] = {0};
    for (int y = 0; y + 1 < lab->b->height; y++) {
        for (int x = 0; x + 1 < lab->b->width; x++) {
            const int quarter = (x > middle.x) + 2 * (y > middle.y);
            add_gradient(lab, x, y, &squares[quarter], &changes[quarter]);
        }
    }
    for (int n = 1; n <= 8; n++) {
        const Vec3 s = vec3(0.5 * step_x(n), 0.5 * step_y(n), 0);
        double least = INFINITY, sum = 0; // of the quarters' changes, over those expected
        for (int q = 0; q < 4; q++) {
            const double expected = dot(squares[q], vec3(s.x * s.x, s.y * s.y, 2 * s.x * s.y));
            least = min(least, dot(changes[q], s) / expected);
            sum += dot(changes[q], s) / expected;
        }
        if (least > 0.25 && fabs(sum / 4 - 1) < 0.45) return true;
    }
    return false;
}

static Mistake pattern(int knob, int variant, double value) {
    const Hypothesis *row = HYPOTHESES;
    while (row->knob != knob || row->variant != variant) row++;
    return (Mistake){row, value};
}

Mistake find_pattern(Lab *lab, const Probes *probes) {
    double wrong = 0, blends = 0, darker[3] = {0}, sharp[2] = {0}, marks[3] = {0}, examined = 0;
    const bool blind = !lab->question->scene; // so either picture may be the faulty one
    Vec3 middle = BLACK;
    FOR_EACH (p, *probes) {
        if (error_at(lab, p->x, p->y) <= lab->tolerance) continue;
        const Patch patch = patch_at(lab, p->x, p->y);
        const int picture = darker_picture(lab, p->x, p->y);
        wrong += p->weight;
        blends += p->weight * (is_blend(&patch, 0) && is_blend(&patch, 1));
        darker[picture + 1] += p->weight;
        middle = add_scaled(middle, vec3(p->x, p->y, 0), p->weight);
        for (int i = 0; i < 12; i++) { // the steps from each pixel to the next, across and down
            const int from = i < 6 ? i / 2 * 3 + i % 2 : i - 6, to = from + (i < 6 ? 1 : 3);
            for (int k = 0; k < 2; k++)
                sharp[k] += p->weight * pow(pixel_error(patch.of[k][from], patch.of[k][to]), 2);
        }
        if (picture == 0 || darker[picture + 1] < 0.8 * wrong || examined++ >= MOST_MARKS) continue;
        marks[is_blend(&patch, picture > 0) ? SOLID : kind_of_mark(lab, p->x, p->y, picture)]++;
    }
    const bool is_speckled = marks[SPECKLE] > max(0.2 * min(examined, MOST_MARKS), 7) &&
                             marks[LINE] < marks[SPECKLE] / 5 + marks[SOLID] / 2;
    if (is_speckled && darker[2] > 0.85 * wrong) return pattern(ACNE, 0, 1);
    if (is_speckled && darker[0] > 0.85 * wrong && blind) return pattern(ACNE, 0, -1);
    if (blends <= 0.45 * wrong) return (Mistake){0};
    if (blind && is_half_shifted(lab, scale(middle, 1 / wrong))) return pattern(BLURRED, 1, 1);
    if (max(sharp[0], sharp[1]) < 1.25 * min(sharp[0], sharp[1])) return (Mistake){0};
    return pattern(BLURRED, 0, sharp[1] < sharp[0] ? 1 : -1);
}
