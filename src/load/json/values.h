// Typed values out of JSON nodes. Each makes its node the one that messages are about, and fails if
// the node has the wrong type.
#pragma once

#include "base/choice.h"
#include "load/json/json.h"
#include "math/vec.h"

#include <cjson/cJSON.h>

// `types` are cJSON's bits, and `wanted` names them.
void json_expect(Json *json, const cJSON *node, int types, const char *wanted);

// The first child of an object, and of a list. A NULL node has no children.
const cJSON *json_members(Json *json, const cJSON *node);
const cJSON *json_items(Json *json, const cJSON *node);

const char *json_string(Json *json, const cJSON *node);
// The place of a word among `words`. A NULL node gives the first.
int json_choice(Json *json, const cJSON *node, Choices words);
// A number, or a string that holds an expression.
double json_number(Json *json, const cJSON *node);
void json_numbers(Json *json, const cJSON *node, double *out, int count);
Vec3 json_vector(Json *json, const cJSON *node);
// Any vector but 0.
Vec3 json_direction(Json *json, const cJSON *node);

// The same in one form, for tables of keys. Each stores the value in `out`.
typedef void ValueReader(Json *json, const cJSON *node, void *out);

void read_node(Json *json, const cJSON *node, void *out);   // const cJSON *, to be read later
void read_string(Json *json, const cJSON *node, void *out); // const char *
void read_flag(Json *json, const cJSON *node, void *out);   // bool
void read_matrix(Json *json, const cJSON *node, void *out); // Mat4
void read_pair(Json *json, const cJSON *node, void *out);   // Vec2

// Into a double. An angle lies between 0 and 180.
void read_number(Json *json, const cJSON *node, void *out);
void read_positive(Json *json, const cJSON *node, void *out);
void read_nonnegative(Json *json, const cJSON *node, void *out);
void read_angle(Json *json, const cJSON *node, void *out);

// Into a Vec3.
void read_vector(Json *json, const cJSON *node, void *out);
void read_direction(Json *json, const cJSON *node, void *out);
