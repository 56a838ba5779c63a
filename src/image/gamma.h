// Between linear light and the values in a picture's file.
#pragma once

#include "base/compiler.h"

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

// The sRGB curve, or else the encoding of L as L^(1 / exponent).
typedef struct {
    bool is_srgb;
    double exponent; // for sRGB, the one that comes nearest
} Gamma;

#define SRGB ((Gamma){.is_srgb = true, .exponent = 2.2})

static inline Gamma gamma_of(double exponent) { return (Gamma){.exponent = exponent}; }

static inline bool is_same_gamma(Gamma a, Gamma b) {
    return a.is_srgb == b.is_srgb && a.exponent == b.exponent;
}

// Both work on the range from 0 to 1.
double gamma_encode(double light, Gamma gamma);
double gamma_decode(double value, Gamma gamma);

enum { GAMMA_STEPS = 16384 }; // so many that the light is seldom in a step where the byte changes

// Gives 255 encode(L), rounded, without a pow() for each pixel.
typedef struct {
    double least_light[257];       // for each byte; the last is never reached
    uint8_t byte[GAMMA_STEPS + 1]; // at L = i / GAMMA_STEPS
} GammaTable;

void gamma_table_init(GammaTable *table, Gamma gamma, bool round_down);

// `light` must lie in [0, 1].
static inline uint8_t gamma_byte(const GammaTable *table, double light) {
    size_t byte = table->byte[(int64_t)(light * GAMMA_STEPS)];
    while (SELDOM(light >= table->least_light[byte + 1])) byte++;
    return (uint8_t)byte;
}
