// A recursive-descent parser that drives a stack machine, whose values are polynomials in x, y and
// z of degree 2 at most. An equation's steps are kept, to be run again about another origin.
#include "load/text/expression.h"

#define TOO_HIGH "the degree is above 2, so this is not a quadric"
enum { LONGEST_NAME = 63, ONE = 3 }; // ONE: the index of the 1 in (x, y, z, 1)

// A polynomial is held as its symmetric Q.
typedef Mat4 Polynomial;

typedef struct Step {
    enum { NUMBER, VARIABLE, SIGN, CALL, ADD, MULTIPLY, DIVIDE, POWER } operation;
    double value; // the number, the axis, the sign or the function
} Step;

typedef struct {
    const char *text, *next;
    const Names *parameters;
    Arena *arena; // for the steps; NULL if this is not an equation
    LIST(Step) steps;
    Vec3 origin;
    int nesting, uses_of_pi;
    Polynomial *top; // of the stack
} Parser;

// Each level of nesting leaves at most a sum, a product and a base waiting.
enum { STACK_SIZE = 3 * MAX_EXPRESSION_NESTING + 8 };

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
    if (degree(&a) + degree(&b) > 2) refuse(parser, TOO_HIGH);
    Polynomial p;
    for (int i = 0; i < 4; i++) {
        for (int j = 0; j < 4; j++) {
            const double doubled = (i == ONE ? 1 : 2) * (j == ONE ? 1 : 2); // Q halves x, y and z
            p.m[i][j] = doubled * (a.m[i][ONE] * b.m[j][ONE] + a.m[j][ONE] * b.m[i][ONE]) / 2;
        }
    }
    return p;
}

static double require_constant(const Parser *parser, Polynomial p) {
    if (degree(&p) > 0) refuse(parser, "x, y and z can only be added and multiplied, to degree 2");
    return p.m[ONE][ONE];
}

static Polynomial raised(const Parser *parser, Polynomial base, double exponent) {
    if (exponent == 1) return base;
    if (exponent == 2) return product(parser, base, base);
    if (exponent == 0) return constant(1);
    if (exponent > 2 && degree(&base) > 0) refuse(parser, TOO_HIGH);
    return constant(pow(require_constant(parser, base), exponent));
}

static void run(Parser *parser, Step step) {
    parser->uses_of_pi += step.operation == NUMBER && step.value == PI;
    if (parser->arena) PUSH(parser->arena, parser->steps, step);
    parser->top += step.operation <= VARIABLE ? 1 : step.operation >= ADD ? -1 : 0;
    Polynomial *a = parser->top;
    const Polynomial *b = a + 1; // the second operand, where there is one
    switch (step.operation) {
    case NUMBER: *a = constant(step.value); break;
    case VARIABLE:
        *a = constant(coord(parser->origin, (int)step.value));
        a->m[(int)step.value][ONE] = a->m[ONE][(int)step.value] = 0.5;
        break;
    case SIGN: *a = combine(constant(0), step.value, *a); break;
    case CALL: *a = constant(FUNCTIONS[(int)step.value](require_constant(parser, *a))); break;
    case ADD: *a = combine(*a, step.value, *b); break;
    case MULTIPLY: *a = product(parser, *a, *b); break;
    case POWER: *a = raised(parser, *a, require_constant(parser, *b)); break;
    case DIVIDE:
        if (require_constant(parser, *b) == 0) refuse(parser, "this divides by zero");
        for (int i = 0; i < 16; i++) a->m[i / 4][i % 4] /= b->m[ONE][ONE];
    }
}

// Takes the next symbol if it is one of these, which blanks separate.
static bool take(Parser *parser, const char *spellings) {
    while (isspace((unsigned char)*parser->next) || strncmp(parser->next, "\xC2\xA0", 2) == 0)
        parser->next += utf8_length(parser->next);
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

static void parse_sum(Parser *parser);
static void parse_signed(Parser *parser);

static void parse_bracketed(Parser *parser) {
    parse_sum(parser);
    if (!take(parser, ")")) refuse(parser, "a \")\" is missing");
}

static void parse_call(Parser *parser, int function) {
    if (!take(parser, "(")) refuse(parser, "a function needs brackets, as in cos(30)");
    const char *half_turn = strstr(parser->next, "180");
    const int uses_of_pi = parser->uses_of_pi;
    parse_bracketed(parser);
    const bool converts = half_turn && half_turn < parser->next; // as in cos(a * 180 / pi)
    if (function < 3 && parser->uses_of_pi > uses_of_pi && !converts)
        warning("in \"%.80s\": angles are in degrees, so a half turn is 180, not pi", parser->text);
    parser->uses_of_pi = uses_of_pi;
    run(parser, (Step){CALL, function});
}

static size_t name_length(const char *text) {
    size_t length = 0;
    while (length <= LONGEST_NAME && (isalnum((unsigned char)text[length]) || text[length] == '_'))
        length++;
    return length;
}

// The longest known name that the text begins with, so that "kxy" is k times x times y.
static void parse_name(Parser *parser) {
    const char *start = parser->next;
    char whole[LONGEST_NAME + 2] = {0}, name[LONGEST_NAME + 2];
    memcpy(whole, start, name_length(start));
    memcpy(name, whole, sizeof name);
    for (size_t length = strlen(whole); length > 0; name[--length] = '\0') {
        parser->next = start + length;
        const double *value = names_find(parser->parameters, name);
        const int function = find_choice(name, FUNCTION_NAMES), axis = find_choice(name, "x|y|z");
        if (value || strcasecmp(name, "pi") == 0)
            run(parser, (Step){NUMBER, value ? *value : PI});
        else if (function >= 0)
            parse_call(parser, function);
        else if (axis >= 0 && parser->arena)
            run(parser, (Step){VARIABLE, axis});
        else
            continue;
        return;
    }
    fail("in \"%.80s\": expected a number, but \"%s\" is an unknown parameter; %s", parser->text,
         whole, HINT(whole, parser->parameters));
}

static void parse_atom(Parser *parser) {
    double value = 0;
    if (take(parser, "(")) {
        parse_bracketed(parser);
    } else if (take(parser, "π")) {
        run(parser, (Step){NUMBER, PI});
    } else if (scan_number(parser->next, &value)) {
        parser->next = scan_number(parser->next, &value);
        run(parser, (Step){NUMBER, value});
    } else {
        if (!name_length(parser->next)) refuse(parser, "expected a number, a name or \"(\"");
        parse_name(parser);
    }
}

static void parse_power(Parser *parser) {
    parse_atom(parser);
    if (take(parser, "^ **")) {
        parse_signed(parser);
    } else {
        const int n = take(parser, "²") ? 2 : take(parser, "³") ? 3 : take(parser, "⁴") ? 4 : 1;
        if (n == 1) return;
        run(parser, (Step){NUMBER, n});
    }
    run(parser, (Step){POWER, 0});
}

static void parse_signed(Parser *parser) {
    check_limit("the expression's nesting", ++parser->nesting, MAX_EXPRESSION_NESTING);
    const double sign = take_sign(parser);
    if (sign != 0) {
        parse_signed(parser);
        run(parser, (Step){SIGN, sign});
    } else {
        parse_power(parser);
    }
    parser->nesting--;
}

// A name or a bracket multiplies what stands before it; a number does not, as "x2" is a slip.
static bool factor_follows(const Parser *parser) {
    const char c = *parser->next;
    return isalpha((unsigned char)c) || c == '_' || c == '(' || strncmp(parser->next, "π", 2) == 0;
}

// On a blackboard a/4f means a/(4f). Here it is (a/4) f, which is worth a warning unless the second
// factor holds x, y or z, as in 1/2 x^2, and so could not be a divisor.
static void parse_factor(Parser *parser, const char *divisor) {
    const char *factor = parser->next;
    parse_signed(parser);
    if (divisor && degree(parser->top) == 0) {
        const int first = (int)(factor - divisor), second = (int)(parser->next - factor);
        warning("in \"%.80s\": this is read as (.../%.*s) * %.*s; to divide by both, write /(%.*s)",
                parser->text, first, divisor, second, factor, first + second, divisor);
    }
    run(parser, (Step){MULTIPLY, 0});
}

static void parse_product(Parser *parser) {
    parse_signed(parser);
    for (const char *divisor = NULL;;) {
        if (take(parser, "/ ÷")) {
            divisor = parser->next;
            parse_signed(parser);
            run(parser, (Step){DIVIDE, 0});
            continue;
        }
        const bool has_sign = take(parser, "* × · ⋅");
        if (!has_sign && !factor_follows(parser)) return;
        parse_factor(parser, has_sign ? NULL : divisor);
        divisor = NULL;
    }
}

static void parse_sum(Parser *parser) {
    parse_product(parser);
    for (double sign; (sign = take_sign(parser)) != 0; run(parser, (Step){ADD, sign}))
        parse_product(parser);
}

static void finish(const Parser *parser) {
    const Polynomial *p = parser->top;
    if (*parser->next == ',') refuse(parser, "for a decimal comma, write a point, as in 0.5");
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
    Polynomial stack[STACK_SIZE];
    Parser parser = {text, text, parameters, .top = stack};
    parse_sum(&parser);
    finish(&parser);
    return parser.top->m[ONE][ONE];
}

Equation parse_equation(Arena *arena, const char *text, const Names *parameters) {
    Polynomial stack[STACK_SIZE];
    Parser parser = {text, text, parameters, arena, .top = stack};
    parse_sum(&parser);
    if (!take(&parser, "== =")) {
        finish(&parser);
        refuse(&parser, "an equation needs two sides; add \"= 0\"");
    }
    parse_sum(&parser);
    run(&parser, (Step){ADD, -1});
    finish(&parser);
    return (Equation){*parser.top, text, parser.steps.items, parser.steps.count};
}

Mat4 equation_about(const Equation *equation, Vec3 origin) {
    Polynomial stack[STACK_SIZE];
    Parser parser = {equation->text, strchr(equation->text, 0), .origin = origin, .top = stack};
    for (size_t i = 0; i < equation->step_count; i++) run(&parser, equation->steps[i]);
    finish(&parser);
    return *parser.top;
}

void check_parameter_name(const char *name) {
    const size_t length = name_length(name);
    if (length == 0 || length > LONGEST_NAME || name[length] || is_digit(*name))
        fail("a parameter's name is a letter, then letters, digits or _; %d at most", LONGEST_NAME);
    if (find_choice(name, "x|y|z|pi|" FUNCTION_NAMES) >= 0)
        fail("\"%s\" already has a meaning in expressions; choose another name", name);
}
