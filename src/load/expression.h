// Arithmetic as typed on a blackboard: 2cos(k), (x-1)^2 + xy = 4, x² − y² = 1. Angles are degrees.
#pragma once

#include "base/names.h"
#include "math/matrix.h"

// In these, `parameters` maps names to doubles.
double evaluate_number(const char *text, const Names *parameters);
// The Q of left - right, for coordinates measured from `origin`.
Mat4 evaluate_equation(const char *text, const Names *parameters, Vec3 origin);
// Fails unless an expression could refer to a parameter of this name.
void check_parameter_name(const char *name);
