#include "base/base.h"

enum { EXACT_POWERS = 18, HUGE_POWER = 100000 };

static const char *scan_digits(const char *c, uint64_t *digits) {
    for (; is_digit(*c); c++) *digits = 10 * *digits + (uint64_t)(*c - '0');
    return c;
}

static const char *scan_exponent(const char *c, int64_t *exponent) {
    if (*c != 'e' && *c != 'E') return c;
    if (!is_digit(c[1 + (c[1] == '-' || c[1] == '+')])) return c;
    char *end = NULL;
    *exponent += (int64_t)fmin(fmax((double)strtol(c + 1, &end, 10), -HUGE_POWER), HUGE_POWER);
    return end;
}

const char *scan_number(const char *text, double *value) {
    static const double powers[] = {1e0,  1e1,  1e2,  1e3,  1e4,  1e5,  1e6,  1e7,  1e8, 1e9,
                                    1e10, 1e11, 1e12, 1e13, 1e14, 1e15, 1e16, 1e17, 1e18};
    const char *start = text + (*text == '-' || *text == '+');
    uint64_t digits = 0;
    const char *c = scan_digits(start, &digits);
    int64_t count = c - start, exponent = 0;
    if (*c == '.') {
        const char *fraction = c + 1;
        c = scan_digits(fraction, &digits);
        count += c - fraction;
        exponent = fraction - c;
    }
    if (count == 0) return NULL;
    c = scan_exponent(c, &exponent);
    if (count > 19 || digits > (uint64_t)1 << 53 || llabs(exponent) > EXACT_POWERS) {
        *value = strtod(text, NULL);
        return c;
    }
    // Both operands are exact, so one rounding gives the nearest double (Clinger's fast path).
    const double whole = *text == '-' ? -(double)digits : (double)digits;
    *value = exponent < 0 ? whole / powers[-exponent] : whole * powers[exponent];
    return c;
}

bool is_failed_number(const char *text) {
    const char *c = text + (*text == '-' || *text == '+');
    if (is_digit(*c)) return c[1] == '.' && c[2] == '#';
    return strncasecmp(c, "nan", 3) == 0 || strncasecmp(c, "inf", 3) == 0;
}

double require_range(double value, const char *what, double least, double most) {
    if (value < least) fail("%s must be at least %g, not %g", what, least, value);
    check_limit(what, value, most);
    return value;
}

int require_integer(double value, const char *what, int least, int most) {
    if (value != floor(value)) fail("%s must be a whole number, not %g", what, value);
    return (int)require_range(value, what, least, most);
}

double parse_number(const char *text, const char *what, double least, double most) {
    double value = 0;
    const char *end = scan_number(text, &value);
    if (!end || *end) fail("%s must be a number, not \"%.60s\"", what, text);
    return require_range(value, what, least, most);
}

int parse_integer(const char *text, const char *what, int least, int most) {
    return require_integer(parse_number(text, what, least, most), what, least, most);
}
