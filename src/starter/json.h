// Reads one JSON file with cJSON, and checks its values. Every function here ends the program with
// a message that gives the file and the line if a value is not what the caller expects.
#pragma once

#include "math/vec.h"

#include <cjson/cJSON.h>
#include <stdbool.h>

// The largest magnitude of any number in a scene, so that products of a few numbers stay finite.
#define MAX_NUMBER 1e30

// Returns the root of the file's JSON tree, which stays in memory until the program ends.
const cJSON *read_json_file(const char *path);

// Prints "FILE:LINE: " for the node, then the message in printf's format, and exits with status 2.
__attribute__((format(printf, 2, 3))) _Noreturn void reject(const cJSON *node, const char *format,
                                                            ...);

// Checks that the node is an object in which no key is repeated. Unless `allowed` is NULL, every
// key must also be in that list, which ends with NULL and is usually written with KEYS().
void check_object(const cJSON *node, const char *const *allowed);
#define KEYS(...) ((const char *const[]){__VA_ARGS__, NULL})
// Checks that the node is an array with `low` to `high` items, and returns their number.
int check_array(const cJSON *node, int low, int high);

// These return the value of an object's key. For a missing key, optional() returns NULL.
const cJSON *optional(const cJSON *object, const char *key);
const cJSON *required(const cJSON *object, const char *key);

// Returns whether the node is the given string. The node may be NULL.
bool is_word(const cJSON *node, const char *word);
// Returns the node's value, which must be a string.
const char *read_string(const cJSON *node);
// Returns the node's value, which must be a number from `low` to `high`.
double read_number(const cJSON *node, double low, double high);
// Returns the node's value, which must be an array [x, y, z].
Vec3 read_vector(const cJSON *node);
