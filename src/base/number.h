// Decimal numbers in text, read the same in every locale.
#pragma once

#include <stdbool.h>

static inline bool is_digit(char c) { return c >= '0' && c <= '9'; }

// Reads a number such as -1, .5, 2. or +1e-3, correctly rounded; never hex, inf or nan, though a
// huge one overflows to infinity. Returns where it ends, or NULL if `text` starts with none.
const char *scan_number(const char *text, double *value);

// C libraries print a failed division as nan, -nan(ind), 1.#QNAN, -1.#IND00, inf or 1.#INF.
bool is_failed_number(const char *text);

// A value, or the whole of `text`, as a number in a range. These fail otherwise, calling it `what`.
double require_range(double value, const char *what, double least, double most);
int require_integer(double value, const char *what, int least, int most);
double parse_number(const char *text, const char *what, double least, double most);
int parse_integer(const char *text, const char *what, int least, int most);
