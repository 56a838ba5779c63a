// A stack machine whose values are polynomials in x, y and z, of degree 2 at most. Each is held as
// its symmetric Q.
#pragma once

#include "base/limit.h"
#include "math/matrix.h"
#include "math/vec.h"

typedef enum {
    PUSH_NUMBER,
    PUSH_VARIABLE,
    MULTIPLY_BY_SIGN,
    CALL_FUNCTION,
    ADD_WITH_SIGN,
    MULTIPLY,
    DIVIDE,
    RAISE,
} Operation;

typedef struct Step {
    Operation operation;
    union {
        double number; // or sign
        int axis;
        double (*function)(double);
    };
} Step;

// Each level of nesting leaves at most a sum, a product and a base waiting.
enum { STACK_SIZE = 3 * MAX_EXPRESSION_NESTING + 8 };

typedef struct {
    Vec3 origin; // x, y and z are measured from here
    int count;
    Mat4 stack[STACK_SIZE];
} Machine;

static inline const Mat4 *machine_top(const Machine *machine) {
    return &machine->stack[machine->count - 1];
}

static inline double constant_term(const Mat4 *p) { return p->m[3][3]; }
int polynomial_degree(const Mat4 *p);

// Returns NULL, or else why the step cannot be taken.
const char *machine_run(Machine *machine, Step step);
