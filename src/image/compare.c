#include "image/image.h"

enum { SSIM_RADIUS = 5 };
#define SSIM_SIGMA 1.5

// Weighted means of a, b, a^2 + b^2 and a b.
typedef struct {
    double a, b, squares, product;
} Moments;

int pixel_error(const uint8_t *a, const uint8_t *b) {
    const int r = abs(a[0] - b[0]), g = abs(a[1] - b[1]), most = r > g ? r : g;
    return abs(a[2] - b[2]) > most ? abs(a[2] - b[2]) : most;
}

static double luma(const uint8_t *rgb) { return 0.299 * rgb[0] + 0.587 * rgb[1] + 0.114 * rgb[2]; }

static void accumulate(Moments *sum, Moments m, double w) {
    *sum = (Moments){sum->a + w * m.a, sum->b + w * m.b, sum->squares + w * m.squares,
                     sum->product + w * m.product};
}

static double window_ssim(Moments m) {
    const double c1 = (0.01 * 255) * (0.01 * 255), c2 = (0.03 * 255) * (0.03 * 255);
    const double mean_squares = m.a * m.a + m.b * m.b;
    const double variances = m.squares - mean_squares, covariance = m.product - m.a * m.b;
    return (2 * m.a * m.b + c1) * (2 * covariance + c2) / ((mean_squares + c1) * (variances + c2));
}

// The mean structural similarity of Wang, Bovik, Sheikh and Simoncelli (2004), on luma, over
// every 11 x 11 Gaussian window that fits. A tiny picture gets a smaller window.
static double ssim(Arena *arena, const Image *a, const Image *b) {
    const int radius = (int)min(SSIM_RADIUS, (min(a->width, a->height) - 1) / 2);
    const int side = 2 * radius + 1;
    double weights[2 * SSIM_RADIUS + 1], weight_sum = 0, total = 0;
    for (int i = 0; i < side; i++) {
        weights[i] = exp(-(i - radius) * (i - radius) / (2 * SSIM_SIGMA * SSIM_SIGMA));
        weight_sum += weights[i];
    }
    for (int i = 0; i < side; i++) weights[i] /= weight_sum;
    Moments *columns = NEW_ARRAY(arena, Moments, a->width);
    for (int y = 0; y + side <= a->height; y++) {
        for (int x = 0; x < a->width; x++) {
            columns[x] = (Moments){0};
            for (int i = 0; i < side; i++) {
                const double p = luma(image_pixel(a, x, y + i)), q = luma(image_pixel(b, x, y + i));
                accumulate(&columns[x], (Moments){p, q, p * p + q * q, p * q}, weights[i]);
            }
        }
        for (int x = 0; x + side <= a->width; x++) {
            Moments window = {0};
            for (int i = 0; i < side; i++) accumulate(&window, columns[x + i], weights[i]);
            total += window_ssim(window);
        }
    }
    return total / (a->width - side + 1) / (a->height - side + 1);
}

Difference image_difference(Arena *arena, const Image *a, const Image *b, int tolerance) {
    Difference difference = {0};
    double squares = 0;
    for (int y = 0; y < a->height; y++) {
        for (int x = 0; x < a->width; x++) {
            const uint8_t *p = image_pixel(a, x, y), *q = image_pixel(b, x, y);
            const int error = pixel_error(p, q);
            difference.differing += error > tolerance;
            if (error > difference.max_error)
                difference = (Difference){difference.differing, error, x, .worst_y = y};
            for (int c = 0; c < 3; c++) squares += (p[c] - q[c]) * (p[c] - q[c]);
        }
    }
    difference.rmse = sqrt(squares / (3 * (double)image_area(a)));
    difference.psnr = squares > 0 ? 20 * log10(255 / difference.rmse) : INFINITY;
    difference.ssim = squares > 0 ? ssim(arena, a, b) : 1;
    return difference;
}
