// A JSON document whose errors say where: `scene.json:12:7: objects[3].raduis: ...`.
#pragma once

#include "base/base.h"
#include "math/matrix.h"
#include <cjson/cJSON.h>

typedef struct {
    const char *path, *text;
    const cJSON *root;
    const cJSON *at; // the node that messages are about
    Names parameters;
} Json;

#define CONVERT_IT "convert it first: rt-convert %s | rt -"

// syntax.c. Accepts what people type, and makes `json` the locator of messages.
void json_parse(Json *json, Arena *arena, const char *path, const char *text);

// Reads a value into `out`, or fails.
typedef void FieldReader(Json *json, const cJSON *node, void *out);

// One key of an object. Tables of them end with a NULL name.
typedef struct {
    const char *name;
    FieldReader *read;
    size_t offset;
    bool required;
} Field;

// Rows for the members of KEYS, a struct that each table's file names.
#define TAKES(key, reader)                                                                         \
    { #key, read_##reader, offsetof(KEYS, key), false }
#define NEEDS(key, reader)                                                                         \
    { #key, read_##reader, offsetof(KEYS, key), true }
#define FIELDS(...) ((const Field[]){__VA_ARGS__, {0}})
#define FOR_EACH_CHILD(item, first)                                                                \
    for (const cJSON *(item) = (first); (item); (item) = (item)->next)

// Reads an object whose keys are those of one table, or of two. Any other key is an error.
void json_fields(Json *json, const cJSON *node, const Field *fields, const Field *more, void *out);
// The value of an object's "type" key.
const char *json_type(Json *json, const cJSON *node);
// Whether a key as written means `name`: in any case, and in British spelling too.
bool json_key_is(const char *written, const char *name);

// These check a node's type, and return its first child or its value. NULL has no children.
const cJSON *json_members(Json *json, const cJSON *node);
const cJSON *json_items(Json *json, const cJSON *node);
const char *json_string(Json *json, const cJSON *node);
// The place of a word among `words`, or 0 if there is no node.
int json_choice(Json *json, const cJSON *node, const char *words);
double json_number(Json *json, const cJSON *node);
void json_numbers(Json *json, const cJSON *node, double *out, int count);

// Into a `const cJSON *`, to be read later.
FieldReader read_node;
// Into a `const char *`, a bool and a Mat4.
FieldReader read_string, read_flag, read_matrix;
// Into a double. An angle lies between 0 and 180.
FieldReader read_number, read_positive, read_nonnegative, read_angle;
// Into a Vec2.
FieldReader read_pair;
// Into a Vec3. A direction is any vector but 0. A weight is like a colour, but may be any size.
FieldReader read_vector, read_direction, read_color, read_weight, read_signed_color;
