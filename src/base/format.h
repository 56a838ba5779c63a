// Numbers and vectors as text.
#pragma once

#include "base/text.h"

// Turns -0 into 0, since a printed "-0" would only puzzle the reader.
static inline double plain_zero(double x) { return x + 0.0; }

// For a vector in printf: printf("n = " XYZ, PARTS(n)).
#define XYZ "(%.5g, %.5g, %.5g)"
#define PARTS(a) plain_zero((a).x), plain_zero((a).y), plain_zero((a).z)

// With enough digits to read the same double back.
void text_add_exact_number(Text *text, double x);
