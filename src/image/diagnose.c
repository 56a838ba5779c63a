// Naming the one simple mistake, if there is one, that turns picture B into picture A.
#include "image/compare.h"
#include "image/gamma.h"

#include <stdio.h>

#define EXPLAINED 0.04      // share of the squared error that may remain once a mistake is undone
#define LEFT_UNEXPLAINED 64 // and the mean squared error that may

enum { LEAST_SIDE = 8, LEAST_PIXELS = 8 }; // less is too little evidence of a shift, or of sampling

// A mistake, as the way to make it: move B's pixels, reorder its channels, remap its values.
typedef struct {
    bool flip, mirror, swap;
    int dx, dy;
    const double *curve;
    bool undo; // the curve maps A to B instead
} Mistake;

typedef struct {
    const Image *a, *b;
    int tolerance;
    double least_error; // what a mistake must get below to become the diagnosis
    Diagnosis diagnosis;
} Inquiry;

static double squared_error(const Inquiry *inquiry, Mistake m, double enough) {
    const int width = inquiry->a->width, height = inquiry->a->height;
    double sum = 0;
    for (int y = 0; y < height && sum <= enough; y++) {
        for (int x = 0; x < width; x++) {
            const int from_x = m.mirror ? width - 1 - x : x - m.dx;
            const int from_y = m.flip ? height - 1 - y : y - m.dy;
            if (from_x < 0 || from_x >= width || from_y < 0 || from_y >= height) continue;
            const uint8_t *a = image_pixel(inquiry->a, x, y);
            const uint8_t *b = image_pixel(inquiry->b, from_x, from_y);
            for (int c = 0; c < 3; c++) {
                const int value = b[m.swap ? 2 - c : c];
                const double error = !m.curve ? a[c] - value
                                     : m.undo ? m.curve[a[c]] - value
                                              : a[c] - m.curve[value];
                sum += error * error;
            }
        }
    }
    return sum;
}

static void conclude(Inquiry *inquiry, const char *id, const char *advice) {
    inquiry->diagnosis.id = id;
    snprintf(inquiry->diagnosis.advice, sizeof inquiry->diagnosis.advice, "%s", advice);
}

static void suspect(Inquiry *inquiry, Mistake mistake, const char *id, const char *advice) {
    const double error = squared_error(inquiry, mistake, inquiry->least_error);
    if (error >= inquiry->least_error) return;
    inquiry->least_error = error / 2; // a later, less usual suspect must fit clearly better
    conclude(inquiry, id, advice);
}

static void suspect_layout(Inquiry *inquiry) {
    suspect(inquiry, (Mistake){.flip = true}, "flipped",
            "flipped top to bottom; row 0 is the top of the picture");
    suspect(inquiry, (Mistake){.mirror = true}, "mirrored",
            "mirrored left to right; the camera's right is forward x up");
    suspect(inquiry, (Mistake){.flip = true, .mirror = true}, "rotated",
            "flipped and mirrored, a half turn; check the signs of right and up");
    suspect(inquiry, (Mistake){.swap = true}, "swapped",
            "red and blue are swapped; one picture is stored as BGR");
}

static void suspect_gamma(Inquiry *inquiry) {
    const double gammas[] = {GAMMA_SRGB, 2.2};
    const char *const names[] = {"sRGB", "gamma 2.2"};
    for (int i = 0; i < 4; i++) {
        const bool a_is_linear = i % 2;
        double curve[256];
        for (int value = 0; value < 256; value++) {
            curve[value] =
                255 * (a_is_linear ? gamma_decode : gamma_encode)(value / 255.0, gammas[i / 2]);
        }
        char advice[100];
        snprintf(advice, sizeof advice, "gamma: the %s picture is linear, the %s encoded as %s",
                 a_is_linear ? "first" : "second", a_is_linear ? "second" : "first", names[i / 2]);
        suspect(inquiry, (Mistake){.curve = curve}, "gamma", advice);
    }
}

// Fits one factor to the values that are not clipped: to the bytes (gamma 1), or to the light.
static void suspect_brightness(Inquiry *inquiry, double gamma) {
    double light[256], curve[256], ab = 0, bb = 0;
    for (int value = 0; value < 256; value++) light[value] = gamma_decode(value / 255.0, gamma);
    for (size_t i = 0; i < 3 * image_area(inquiry->a); i++) {
        const int a = inquiry->a->pixels[i], b = inquiry->b->pixels[i];
        if (a == 255 || b == 255) continue;
        ab += light[a] * light[b];
        bb += light[b] * light[b];
    }
    if (ab <= 0.05 * bb || ab >= 20 * bb) return; // a black picture is not a dim one
    // Always from the darker picture, since clipping cannot be undone.
    for (int value = 0; value < 256; value++) {
        curve[value] = 255 * gamma_encode(min(1, light[value] * max(ab / bb, bb / ab)), gamma);
    }
    char advice[150];
    snprintf(advice, sizeof advice, "brightness: the first picture's %s %.3g times the second's",
             gamma == 1 ? "values are" : "linear light is", ab / bb);
    suspect(inquiry, (Mistake){.curve = curve, .undo = ab < bb}, "brightness", advice);
}

static void suspect_whole_shifts(Inquiry *inquiry) {
    if (inquiry->a->width < LEAST_SIDE || inquiry->a->height < LEAST_SIDE) return;
    for (int i = 0; i < 9; i++) {
        const Mistake shift = {.dx = i % 3 - 1, .dy = i / 3 - 1};
        char advice[150];
        snprintf(advice, sizeof advice,
                 "a shift of one pixel: the first picture lies (%d, %d) from the second; look for "
                 "an index that is off by one",
                 shift.dx, shift.dy);
        if (shift.dx || shift.dy) suspect(inquiry, shift, "shift", advice);
    }
}

// Whether `value` could be a blend of the pixels around (x, y).
static bool is_blend(const uint8_t *value, const Image *image, int x, int y, int slack) {
    for (int c = 0; c < 3; c++) {
        bool darker = false, lighter = false;
        for (int i = 0; i < 9; i++) {
            const int neighbour = image_nearest(image, x + i % 3 - 1, y + i / 3 - 1)[c];
            darker |= neighbour <= value[c] + slack;
            lighter |= neighbour >= value[c] - slack;
        }
        if (!darker || !lighter) return false;
    }
    return true;
}

// How much darker A is than B at a pixel.
static int darkening(const Inquiry *inquiry, int x, int y) {
    const uint8_t *a = image_nearest(inquiry->a, x, y), *b = image_nearest(inquiry->b, x, y);
    return (b[0] + b[1] + b[2] - a[0] - a[1] - a[2]) / 3;
}

typedef struct {
    double differing, on_edges;
    double darker[2], speckles[2]; // in A, in B
} Census;

static Census take_census(const Inquiry *inquiry) {
    Census census = {0};
    for (int y = 0; y < inquiry->a->height; y++) {
        for (int x = 0; x < inquiry->a->width; x++) {
            const uint8_t *a = image_pixel(inquiry->a, x, y), *b = image_pixel(inquiry->b, x, y);
            const int error = pixel_error(a, b), slack = error / 3;
            if (error <= inquiry->tolerance + 2) continue;
            census.differing++;
            const bool a_blends = is_blend(a, inquiry->b, x, y, slack);
            const bool b_blends = is_blend(b, inquiry->a, x, y, slack);
            census.on_edges += a_blends && b_blends ? 1 : a_blends || b_blends ? 0.5 : 0;
            const int dark = darkening(inquiry, x, y);
            if (dark == 0) continue;
            int unchanged = 0;
            for (int i = 1; i < 9; i += 2) {
                unchanged += 2 * darkening(inquiry, x + i % 3 - 1, y + i / 3 - 1) / dark <= 0;
            }
            census.darker[dark < 0]++;
            census.speckles[dark < 0] += unchanged >= 2;
        }
    }
    return census;
}

// The least-squares solution of A - B = -shift . gradient (Lucas and Kanade).
static Vec2 small_shift(const Image *a, const Image *b) {
    double xx = 0, xy = 0, yy = 0, xt = 0, yt = 0;
    for (int y = 0; y + 1 < a->height; y++) {
        for (int x = 0; x + 1 < a->width; x++) {
            for (int c = 0; c < 3; c++) {
                double gx = 0, gy = 0, change = 0;
                for (int i = 0; i < 4; i++) {
                    const int p = image_pixel(a, x + i % 2, y + i / 2)[c];
                    const int q = image_pixel(b, x + i % 2, y + i / 2)[c];
                    gx += i % 2 ? p + q : -p - q;
                    gy += i / 2 ? p + q : -p - q;
                    change += q - p;
                }
                xx += gx * gx;
                xy += gx * gy;
                yy += gy * gy;
                xt += gx * change;
                yt += gy * change;
            }
        }
    }
    const double determinant = (xx + 1) * (yy + 1) - xy * xy;
    return (Vec2){((yy + 1) * xt - xy * yt) / determinant, ((xx + 1) * yt - xy * xt) / determinant};
}

// Mistakes that cannot be undone exactly are known by where the differences lie.
static void suspect_sampling(Inquiry *inquiry) {
    const Census census = take_census(inquiry);
    if (census.differing < LEAST_PIXELS || census.differing > 0.6 * (double)image_area(inquiry->a))
        return;
    for (int i = 0; i < 2; i++) {
        if (census.darker[i] > 0.9 * census.differing &&
            census.speckles[i] > 0.4 * census.darker[i] &&
            census.on_edges < 0.75 * census.differing) {
            char advice[150];
            snprintf(advice, sizeof advice,
                     "dark speckles in the %s picture, as from shadow acne; start shadow rays just "
                     "off the surface",
                     i ? "second" : "first");
            conclude(inquiry, "acne", advice);
            return;
        }
    }
    if (census.on_edges < 0.85 * census.differing) return;
    const Vec2 shift = small_shift(inquiry->a, inquiry->b);
    const double farthest = max(fabs(shift.u), fabs(shift.v));
    if (farthest < 0.15) {
        conclude(inquiry, "edges",
                 "only edges differ, as from anti-aliasing; compare with --aa off");
    } else if (farthest < 0.8) {
        conclude(inquiry, "half_pixel",
                 "a shift of half a pixel; aim each ray through (x + 0.5, y + 0.5)");
    }
}

Diagnosis image_diagnose(const Image *a, const Image *b, int tolerance) {
    Inquiry inquiry = {.a = a, .b = b, .tolerance = tolerance};
    const double samples = 3 * (double)image_area(a);
    const double as_given = squared_error(&inquiry, (Mistake){0}, INFINITY);
    inquiry.least_error = min(EXPLAINED * as_given, LEFT_UNEXPLAINED * samples);
    suspect_layout(&inquiry);
    suspect_gamma(&inquiry);
    suspect_brightness(&inquiry, 1);
    suspect_brightness(&inquiry, GAMMA_SRGB);
    suspect_whole_shifts(&inquiry);
    if (!inquiry.diagnosis.id) suspect_sampling(&inquiry);
    return inquiry.diagnosis;
}
