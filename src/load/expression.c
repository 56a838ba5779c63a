// A recursive-descent parser whose values are polynomials in x, y and z of degree 2 at most.
#include "load/expression.h"

#include "base/limit.h"
#include "base/number.h"
#include "base/text.h"

#include <ctype.h>
#include <string.h>
#include <strings.h>

enum { LONGEST_NAME = 63, ONE = 3 }; // ONE: the index of the 1 in (x, y, z, 1)

typedef struct {
    const char *text, *next;
    const Names *parameters;
    bool has_variables;
    Vec3 origin;
    int nesting;
} Parser;

// A polynomial is held as its symmetric Q.
typedef Mat4 Polynomial;

static double tan_degrees(double angle) { return sin_degrees(angle) / cos_degrees(angle); }
static double asin_degrees(double x) { return degrees(asin(x)); }
static double acos_degrees(double x) { return degrees(acos(x)); }
static double atan_degrees(double x) { return degrees(atan(x)); }

#define FUNCTION_NAMES "sin|cos|tan|asin|acos|atan|sqrt|abs|exp|log|floor|ceil"
static double (*const FUNCTIONS[])(double) = {sin_degrees,  cos_degrees,  tan_degrees, asin_degrees,
                                              acos_degrees, atan_degrees, sqrt,        fabs,
                                              exp,          log,          floor,       ceil};

static _Noreturn void refuse(const Parser *parser, const char *problem) {
    int position = 1;
    for (const char *c = parser->text; c < parser->next; c++) position += (*c & 0xC0) != 0x80;
    fail("in \"%.80s\", at character %d: %s", parser->text, position, problem);
}

static Polynomial constant(double value) {
    Polynomial p = {0};
    p.m[ONE][ONE] = value;
    return p;
}

static int degree(const Polynomial *p) {
    int most = 0;
    for (int i = 0; i < 3; i++) {
        if (magnitude(mat_row(p, i)) != 0) return 2;
        if (p->m[i][ONE] != 0) most = 1;
    }
    return most;
}

// a + factor b. Terms that cancel to within rounding make exactly 0, as they do on the blackboard.
static Polynomial combine(Polynomial a, double factor, Polynomial b) {
    for (int i = 0; i < 16; i++) {
        double *term = &a.m[i / 4][i % 4];
        const double sum = *term + factor * b.m[i / 4][i % 4];
        *term = fabs(sum) < 2 * DBL_EPSILON * fabs(*term) ? 0 : sum;
    }
    return a;
}

static Polynomial product(const Parser *parser, Polynomial a, Polynomial b) {
    if (degree(&a) == 0) return combine(constant(0), a.m[ONE][ONE], b);
    if (degree(&b) == 0) return combine(constant(0), b.m[ONE][ONE], a);
    if (degree(&a) + degree(&b) > 2)
        refuse(parser, "the degree is above 2, so this is not a quadric");
    Polynomial p;
    for (int i = 0; i < 4; i++) {
        for (int j = 0; j < 4; j++) {
            const double doubled =
                (i == ONE ? 1 : 2) * (j == ONE ? 1 : 2); // Q holds half of a linear term
            p.m[i][j] = doubled * (a.m[i][ONE] * b.m[j][ONE] + a.m[j][ONE] * b.m[i][ONE]) / 2;
        }
    }
    return p;
}

static double require_constant(const Parser *parser, Polynomial p) {
    if (degree(&p) > 0)
        refuse(parser, "x, y and z may only be added and multiplied, up to degree 2");
    return p.m[ONE][ONE];
}

static void skip_blanks(Parser *parser) {
    while (isspace((unsigned char)*parser->next) || strncmp(parser->next, "\xC2\xA0", 2) == 0) {
        parser->next += utf8_length(parser->next);
    }
}

// Takes the next symbol if it is one of these, which blanks separate.
static bool take(Parser *parser, const char *spellings) {
    skip_blanks(parser);
    for (size_t length = 0; *spellings; spellings += length + (spellings[length] == ' ')) {
        length = strcspn(spellings, " ");
        if (strncmp(parser->next, spellings, length) != 0) continue;
        parser->next += length;
        return true;
    }
    return false;
}

// -1, 1, or 0 if there is none.
static double take_sign(Parser *parser) {
    return take(parser, "- − –") ? -1 : take(parser, "+") ? 1 : 0;
}

static Polynomial parse_sum(Parser *parser);
static Polynomial parse_signed(Parser *parser);

static Polynomial parse_bracketed(Parser *parser) {
    const Polynomial p = parse_sum(parser);
    if (!take(parser, ")")) refuse(parser, "a \")\" is missing");
    return p;
}

static Polynomial parse_call(Parser *parser, int function) {
    if (!take(parser, "(")) refuse(parser, "a function needs brackets, as in cos(30)");
    const char *start = parser->next;
    const double argument = require_constant(parser, parse_bracketed(parser));
    const size_t length = (size_t)(parser->next - start);
    if (function < 3 && memmem(start, length, "pi", 2) && !memmem(start, length, "180", 3)) {
        warning("in \"%.80s\": angles are in degrees, so write 180 for a half turn, not pi",
                parser->text);
    }
    return constant(FUNCTIONS[function](argument));
}

static size_t name_length(const char *text) {
    size_t length = 0;
    while (length <= LONGEST_NAME && (isalnum((unsigned char)text[length]) || text[length] == '_'))
        length++;
    return length;
}

// The longest known name that the text begins with, so that "kxy" is k times x times y.
static Polynomial parse_name(Parser *parser) {
    const char *start = parser->next;
    char whole[LONGEST_NAME + 2] = {0}, name[LONGEST_NAME + 2];
    memcpy(whole, start, name_length(start));
    memcpy(name, whole, sizeof name);
    for (size_t length = strlen(whole); length > 0; name[--length] = '\0') {
        parser->next = start + length;
        const double *value = names_find(parser->parameters, name);
        const int function = find_choice(name, FUNCTION_NAMES), axis = find_choice(name, "x|y|z");
        if (value) return constant(*value);
        if (function >= 0) return parse_call(parser, function);
        if (strcasecmp(name, "pi") == 0) return constant(PI);
        if (axis >= 0 && parser->has_variables) {
            Polynomial p = constant(parser->origin.at[axis]);
            p.m[axis][ONE] = p.m[ONE][axis] = 0.5;
            return p;
        }
    }
    Guess guess = {.word = whole};
    guess_consider_names(&guess, parser->parameters);
    fail("in \"%.80s\": expected a number, but \"%s\" is an unknown parameter; %s", parser->text,
         whole, guess_hint(&guess));
}

static Polynomial parse_atom(Parser *parser) {
    if (take(parser, "(")) return parse_bracketed(parser);
    if (take(parser, "π")) return constant(PI);
    double value = 0;
    const char *end = scan_number(parser->next, &value);
    if (end) {
        parser->next = end;
        return constant(value);
    }
    if (!name_length(parser->next)) refuse(parser, "expected a number, a name or \"(\"");
    return parse_name(parser);
}

static Polynomial parse_power(Parser *parser) {
    const Polynomial base = parse_atom(parser);
    double exponent = 1;
    if (take(parser, "^ **")) {
        exponent = require_constant(parser, parse_signed(parser));
    } else {
        exponent = take(parser, "²") ? 2 : take(parser, "³") ? 3 : take(parser, "⁴") ? 4 : 1;
    }
    if (exponent == 1) return base;
    if (exponent == 2) return product(parser, base, base);
    if (exponent == 0) return constant(1);
    if (exponent > 2 && degree(&base) > 0)
        refuse(parser, "the degree is above 2, so this is not a quadric");
    return constant(pow(require_constant(parser, base), exponent));
}

static Polynomial parse_signed(Parser *parser) {
    if (++parser->nesting > MAX_EXPRESSION_NESTING) {
        fail_past_limit("the expression's nesting", parser->nesting, MAX_EXPRESSION_NESTING);
    }
    const double sign = take_sign(parser);
    const Polynomial p =
        sign != 0 ? combine(constant(0), sign, parse_signed(parser)) : parse_power(parser);
    parser->nesting--;
    return p;
}

// A name or a bracket multiplies what stands before it; a number does not, as "x2" is a slip.
static bool factor_follows(const Parser *parser) {
    const char c = *parser->next;
    return isalpha((unsigned char)c) || c == '_' || c == '(' || strncmp(parser->next, "π", 2) == 0;
}

static Polynomial parse_product(Parser *parser) {
    for (Polynomial p = parse_signed(parser);;) {
        if (take(parser, "/ ÷")) {
            const double divisor = require_constant(parser, parse_signed(parser));
            if (divisor == 0) refuse(parser, "this divides by zero");
            for (int i = 0; i < 16; i++) p.m[i / 4][i % 4] /= divisor;
        } else if (take(parser, "* × · ⋅") || factor_follows(parser)) {
            p = product(parser, p, parse_signed(parser));
        } else {
            return p;
        }
    }
}

static Polynomial parse_sum(Parser *parser) {
    for (Polynomial p = parse_product(parser);;) {
        const double sign = take_sign(parser);
        if (sign == 0) return p;
        p = combine(p, sign, parse_product(parser));
    }
}

static void finish(const Parser *parser, const Polynomial *p) {
    if (*parser->next == ',')
        refuse(parser, "this looks like a decimal comma; write a point, as in 0.5");
    if (is_digit(*parser->next)) refuse(parser, "an operator is missing; a square is written x^2");
    if (*parser->next) refuse(parser, "this does not belong here; expected + - * / ^ or the end");
    for (int i = 0; i < 16; i++) {
        if (!(fabs(p->m[i / 4][i % 4]) <= MAX_MAGNITUDE * MAX_MAGNITUDE)) {
            fail("\"%.80s\" has no finite value; look for an overflow, or a root or logarithm of a "
                 "negative number",
                 parser->text);
        }
    }
}

double evaluate_number(const char *text, const Names *parameters) {
    Parser parser = {.text = text, .next = text, .parameters = parameters};
    const Polynomial p = parse_sum(&parser);
    finish(&parser, &p);
    return p.m[ONE][ONE];
}

Mat4 evaluate_equation(const char *text, const Names *parameters, Vec3 origin) {
    Parser parser = {text, text, parameters, true, origin, 0};
    Polynomial p = parse_sum(&parser);
    if (!take(&parser, "== =")) {
        finish(&parser, &p);
        refuse(&parser, "an equation needs two sides; add \"= 0\"");
    }
    p = combine(p, -1, parse_sum(&parser));
    finish(&parser, &p);
    return p;
}

void check_parameter_name(const char *name) {
    const size_t length = name_length(name);
    if (length == 0 || length > LONGEST_NAME || name[length] || is_digit(*name)) {
        fail("a parameter's name is a letter and then letters, digits or _, %d at most",
             LONGEST_NAME);
    }
    if (find_choice(name, "x|y|z|pi|" FUNCTION_NAMES) >= 0) {
        fail("\"%s\" already has a meaning in expressions; choose another name", name);
    }
}
