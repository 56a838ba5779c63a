// Nested named values, written either as JSON or as an indented outline for people.
// Inside a list, and for the outermost object, the key is NULL.
#pragma once

#include "base/list.h"
#include "base/text.h"
#include "math/vec.h"

#include <stdbool.h>

// Start one as {.text = {.arena = arena}, .json = ...}.
typedef struct {
    Text text;
    bool json;
    int depth;
    bool has_sibling;  // something precedes the next value at this depth
    bool after_bullet; // the outline's next value shares a line with its list item's dash
} Report;

void report_begin(Report *out, const char *key);
void report_end(Report *out);
void report_begin_list(Report *out, const char *key);
void report_end_list(Report *out);

void report_null(Report *out, const char *key);
void report_flag(Report *out, const char *key, bool flag);
// JSON has null for a NULL string and for a number that is not finite.
void report_string(Report *out, const char *key, const char *string);
// A value that is JSON already.
void report_json(Report *out, const char *key, const char *json);
void report_number(Report *out, const char *key, double number);
void report_numbers(Report *out, const char *key, const double *numbers, int count);
void report_vector(Report *out, const char *key, Vec3 vector);
#define REPORT_NUMBERS(report, key, ...)                                                           \
    report_numbers(report, key, (double[]){__VA_ARGS__}, (int)COUNT(((double[]){__VA_ARGS__})))
