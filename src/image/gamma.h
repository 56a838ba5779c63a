// Between linear light and the values in a file. A gamma G encodes L as L^(1/G).
#pragma once

#include "math/vec.h"

#include <stdint.h>

#define GAMMA_SRGB 0.0 // stands for the sRGB curve

double gamma_encode(double light, double gamma);
double gamma_decode(double value, double gamma);

enum { GAMMA_STEPS = 4096 };

// Gives 255 encode(L), rounded, without a pow() for each pixel.
typedef struct {
    double least_light[257];       // for each byte; the last is never reached
    uint8_t byte[GAMMA_STEPS + 1]; // at L = i / GAMMA_STEPS
} GammaTable;

void gamma_table_init(GammaTable *table, double gamma, bool round_down);

// `light` must lie in [0, 1].
static inline uint32_t gamma_byte(const GammaTable *table, double light) {
    uint32_t byte = table->byte[(int)(light * GAMMA_STEPS)];
    byte += light >= table->least_light[byte + 1]; // one step is common, and a branch would be slow
    while (light >= table->least_light[byte + 1]) byte++;
    return byte;
}
