// Arithmetic as typed on a blackboard: 2cos(k), (x-1)^2 + xy = 4, x² − y² = 1. Angles are degrees.
#pragma once

#include "base/arena.h"
#include "base/names.h"
#include "math/matrix.h"
#include "math/vec.h"

#include <stddef.h>

// In these, `parameters` maps names to doubles.
double evaluate_number(const char *text, const Names *parameters);

typedef struct {
    Mat4 Q; // of left - right
    const char *text;
    struct Step *steps; // a block that arena_release() may free
    size_t step_count;
} Equation;

Equation parse_equation(Arena *arena, const char *text, const Names *parameters);
// Its Q for coordinates measured from `origin`. The steps are run afresh, since expanding
// (x - 1e7)^2 first would lose the digits that a small quadric is made of.
Mat4 equation_about(const Equation *equation, Vec3 origin);

// Fails unless an expression could refer to a parameter of this name.
void check_parameter_name(const char *name);
