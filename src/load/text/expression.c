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

static _Noreturn void refuse(const Parser *in, const char *problem) {
    int position = 1;
    for (const char *c = in->text; c < in->next; c++) position += (*c & 0xC0) != 0x80;
    fail("in \"%.80s\", at character %d: %s", in->text, position, problem);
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

static Polynomial product(const Parser *in, Polynomial a, Polynomial b) {
    if (degree(&a) == 0) return combine(constant(0), a.m[ONE][ONE], b);
    if (degree(&b) == 0) return combine(constant(0), b.m[ONE][ONE], a);
    if (degree(&a) + degree(&b) > 2) refuse(in, TOO_HIGH);
    Polynomial p;
    for (int i = 0; i < 4; i++) {
        for (int j = 0; j < 4; j++) {
            const double doubled = (i == ONE ? 1 : 2) * (j == ONE ? 1 : 2); // Q halves x, y and z
            p.m[i][j] = doubled * (a.m[i][ONE] * b.m[j][ONE] + a.m[j][ONE] * b.m[i][ONE]) / 2;
        }
    }
    return p;
}

static double require_constant(const Parser *in, Polynomial p) {
    if (degree(&p) > 0) refuse(in, "x, y and z can only be added and multiplied, to degree 2");
    return p.m[ONE][ONE];
}

static Polynomial raised(const Parser *in, Polynomial base, double exponent) {
    if (exponent == 1) return base;
    if (exponent == 2) return product(in, base, base);
    if (exponent == 0) return constant(1);
    if (exponent > 2 && degree(&base) > 0) refuse(in, TOO_HIGH);
    return constant(pow(require_constant(in, base), exponent));
}

static void run(Parser *in, Step step) {
    in->uses_of_pi += step.operation == NUMBER && step.value == PI;
    if (in->arena) PUSH(in->arena, in->steps, step);
    in->top += step.operation <= VARIABLE ? 1 : step.operation >= ADD ? -1 : 0;
    Polynomial *a = in->top;
    const Polynomial *b = a + 1; // the second operand, where there is one
    switch (step.operation) {
    case NUMBER: *a = constant(step.value); break;
    case VARIABLE:
        *a = constant(coord(in->origin, (int)step.value));
        a->m[(int)step.value][ONE] = a->m[ONE][(int)step.value] = 0.5;
        break;
    case SIGN: *a = combine(constant(0), step.value, *a); break;
    case CALL: *a = constant(FUNCTIONS[(int)step.value](require_constant(in, *a))); break;
    case ADD: *a = combine(*a, step.value, *b); break;
    case MULTIPLY: *a = product(in, *a, *b); break;
    case POWER: *a = raised(in, *a, require_constant(in, *b)); break;
    case DIVIDE:
        if (require_constant(in, *b) == 0) refuse(in, "this divides by zero");
        for (int i = 0; i < 16; i++) a->m[i / 4][i % 4] /= b->m[ONE][ONE];
    }
}

// Takes the next symbol if it is one of these, which blanks separate.
static bool take(Parser *in, const char *spellings) {
    while (isspace((unsigned char)*in->next) || strncmp(in->next, "\xC2\xA0", 2) == 0)
        in->next += utf8_length(in->next);
    for (size_t length = 0; *spellings; spellings += length + (spellings[length] == ' ')) {
        length = strcspn(spellings, " ");
        if (strncmp(in->next, spellings, length) != 0) continue;
        in->next += length;
        return true;
    }
    return false;
}

// -1, 1, or 0 if there is none.
static double take_sign(Parser *in) { return take(in, "- − –") ? -1 : take(in, "+") ? 1 : 0; }

static void parse_sum(Parser *in);
static void parse_signed(Parser *in);

static void parse_bracketed(Parser *in) {
    parse_sum(in);
    if (!take(in, ")")) refuse(in, "a \")\" is missing");
}

static void parse_call(Parser *in, int function) {
    if (!take(in, "(")) refuse(in, "a function needs brackets, as in cos(30)");
    const char *half_turn = strstr(in->next, "180");
    const int uses_of_pi = in->uses_of_pi;
    parse_bracketed(in);
    const bool converts = half_turn && half_turn < in->next; // as in cos(a * 180 / pi)
    if (function < 3 && in->uses_of_pi > uses_of_pi && !converts)
        warning("in \"%.80s\": angles are in degrees, so a half turn is 180, not pi", in->text);
    in->uses_of_pi = uses_of_pi;
    run(in, (Step){CALL, function});
}

static size_t name_length(const char *text) {
    size_t length = 0;
    while (length <= LONGEST_NAME && (isalnum((unsigned char)text[length]) || text[length] == '_'))
        length++;
    return length;
}

// The longest known name that the text begins with, so that "kxy" is k times x times y.
static void parse_name(Parser *in) {
    const char *start = in->next;
    char whole[LONGEST_NAME + 2] = {0}, name[LONGEST_NAME + 2];
    memcpy(whole, start, name_length(start));
    memcpy(name, whole, sizeof name);
    for (size_t length = strlen(whole); length > 0; name[--length] = '\0') {
        in->next = start + length;
        const double *value = names_find(in->parameters, name);
        const int function = find_choice(name, FUNCTION_NAMES), axis = find_choice(name, "x|y|z");
        if (value || strcasecmp(name, "pi") == 0)
            run(in, (Step){NUMBER, value ? *value : PI});
        else if (function >= 0)
            parse_call(in, function);
        else if (axis >= 0 && in->arena)
            run(in, (Step){VARIABLE, axis});
        else
            continue;
        return;
    }
    fail("in \"%.80s\": expected a number, but \"%s\" is an unknown parameter; %s", in->text, whole,
         HINT(whole, in->parameters));
}

static void parse_atom(Parser *in) {
    double value = 0;
    if (take(in, "(")) {
        parse_bracketed(in);
    } else if (take(in, "π")) {
        run(in, (Step){NUMBER, PI});
    } else if (scan_number(in->next, &value)) {
        in->next = scan_number(in->next, &value);
        run(in, (Step){NUMBER, value});
    } else {
        if (!name_length(in->next)) refuse(in, "expected a number, a name or \"(\"");
        parse_name(in);
    }
}

static void parse_power(Parser *in) {
    parse_atom(in);
    if (take(in, "^ **")) {
        parse_signed(in);
    } else {
        const int n = take(in, "²") ? 2 : take(in, "³") ? 3 : take(in, "⁴") ? 4 : 1;
        if (n == 1) return;
        run(in, (Step){NUMBER, n});
    }
    run(in, (Step){POWER, 0});
}

static void parse_signed(Parser *in) {
    check_limit("the expression's nesting", ++in->nesting, MAX_EXPRESSION_NESTING);
    const double sign = take_sign(in);
    if (sign != 0) {
        parse_signed(in);
        run(in, (Step){SIGN, sign});
    } else {
        parse_power(in);
    }
    in->nesting--;
}

// On a blackboard a/4f means a/(4f). Here it is (a/4) f, which is worth a warning unless the second
// factor holds x, y or z, as in 1/2 x^2, and so could not be a divisor.
static void parse_factor(Parser *in, const char *divisor) {
    const char *factor = in->next;
    parse_signed(in);
    if (divisor && degree(in->top) == 0) {
        const int first = (int)(factor - divisor), second = (int)(in->next - factor);
        warning("in \"%.80s\": this is read as (.../%.*s) * %.*s; to divide by both, write /(%.*s)",
                in->text, first, divisor, second, factor, first + second, divisor);
    }
    run(in, (Step){MULTIPLY, 0});
}

static void parse_product(Parser *in) {
    parse_signed(in);
    for (const char *divisor = NULL;;) {
        if (take(in, "/ ÷")) {
            divisor = in->next;
            parse_signed(in);
            run(in, (Step){DIVIDE, 0});
            continue;
        }
        const bool has_sign = take(in, "* × · ⋅");
        // A name or a bracket multiplies what stands before it; a number does not: "x2" is a slip.
        const bool opens = isalpha((unsigned char)*in->next) || strspn(in->next, "_(");
        if (!has_sign && !opens && strncmp(in->next, "π", 2) != 0) return;
        parse_factor(in, has_sign ? NULL : divisor);
        divisor = NULL;
    }
}

static void parse_sum(Parser *in) {
    parse_product(in);
    for (double sign; (sign = take_sign(in)) != 0; run(in, (Step){ADD, sign})) parse_product(in);
}

static void finish(const Parser *in) {
    const Polynomial *p = in->top;
    if (*in->next == ',') refuse(in, "for a decimal comma, write a point, as in 0.5");
    if (is_digit(*in->next)) refuse(in, "an operator is missing; a square is written x^2");
    if (*in->next) refuse(in, "this does not belong here; expected + - * / ^ or the end");
    for (int i = 0; i < 16; i++) {
        if (!(fabs(p->m[i / 4][i % 4]) <= MAX_MAGNITUDE * MAX_MAGNITUDE)) {
            fail("\"%.80s\" has no finite value; look for an overflow, or a root or logarithm of a "
                 "negative number",
                 in->text);
        }
    }
}

double evaluate_number(const char *text, const Names *parameters) {
    Polynomial stack[STACK_SIZE];
    Parser in = {text, text, parameters, .top = stack};
    parse_sum(&in);
    finish(&in);
    return in.top->m[ONE][ONE];
}

Equation parse_equation(Arena *arena, const char *text, const Names *parameters) {
    Polynomial stack[STACK_SIZE];
    Parser in = {text, text, parameters, arena, .top = stack};
    parse_sum(&in);
    if (!take(&in, "== =")) {
        finish(&in);
        refuse(&in, "an equation needs two sides; add \"= 0\"");
    }
    parse_sum(&in);
    run(&in, (Step){ADD, -1});
    finish(&in);
    return (Equation){*in.top, text, in.steps.items, in.steps.count};
}

Mat4 equation_about(const Equation *equation, Vec3 origin) {
    Polynomial stack[STACK_SIZE] = {0};
    Parser in = {equation->text, strchr(equation->text, 0), .origin = origin, .top = stack};
    for (size_t i = 0; i < equation->step_count; i++) run(&in, equation->steps[i]);
    finish(&in);
    return *in.top;
}

void check_parameter_name(const char *name) {
    const size_t length = name_length(name);
    if (length == 0 || length > LONGEST_NAME || name[length] || is_digit(*name))
        fail("a parameter's name is a letter, then letters, digits or _; %d at most", LONGEST_NAME);
    if (find_choice(name, "x|y|z|pi|" FUNCTION_NAMES) >= 0)
        fail("\"%s\" already has a meaning in expressions; choose another name", name);
}
