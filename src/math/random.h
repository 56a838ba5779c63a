// A stream of numbers fixed by its seed: the SplitMix64 generator.
#pragma once

#include <stdint.h>

typedef struct {
    uint64_t state;
} Random;

static inline uint64_t random_bits(Random *random) {
    random->state += 0x9E3779B97F4A7C15;
    uint64_t z = random->state;
    z = (z ^ z >> 30) * 0xBF58476D1CE4E5B9;
    z = (z ^ z >> 27) * 0x94D049BB133111EB;
    return z ^ z >> 31;
}

// Uniform in [0, 1).
static inline double random_next(Random *random) {
    return (double)(random_bits(random) >> 11) * 0x1p-53;
}
