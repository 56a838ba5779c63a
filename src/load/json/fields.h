// Reading an object by a table of its keys. A key that is in no row is an error, with a guess at
// what was meant.
#pragma once

#include "load/json/json.h"
#include "load/json/values.h"

#include <cjson/cJSON.h>
#include <stdbool.h>
#include <stddef.h>

typedef struct {
    const char *name;  // NULL in the row that ends a table
    ValueReader *read; // NULL if the key is known here, but read elsewhere
    void *out;
    bool is_required;
} Field;

#define OPTIONAL(key, reader, place) ((Field){.name = (key), .read = (reader), .out = (place)})
#define REQUIRED(key, reader, place)                                                               \
    ((Field){.name = (key), .read = (reader), .out = (place), .is_required = true})
#define ALLOWED(key) ((Field){.name = (key)})
#define END_OF_FIELDS ((Field){.name = NULL})

// The object's keys must be those of `fields` or of `more`, which may be NULL.
void json_fields(Json *json, const cJSON *node, const Field *fields, const Field *more);

// Whether a key as written means `name`: in any case, and in British spelling too.
bool json_key_is(const char *written, const char *name);
// An object's member, or NULL if it has none of that name.
const cJSON *json_member(const cJSON *node, const char *name);
// The value of an object's "type" key, which must be there.
const char *json_type(Json *json, const cJSON *node);
