// Light, and the shares of it that surfaces pass on: linear red, green and blue, with white at 1.
#pragma once

#include "math/vec.h"

#include <stdbool.h>

typedef Vec3 Color;

#define BLACK splat(0)
#define WHITE splat(1)

static inline bool is_black(Color c) { return is_zero(c); }

// Each channel within [0, 1]. A NaN becomes 0.
static inline Color clamped(Color c) { return lower(upper(c, BLACK), WHITE); }
