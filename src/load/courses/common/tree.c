// The nodes come from an arena and share their strings, so cJSON's own functions do not make them.
#include "load/courses/common/tree.h"

#include "base/arena.h"
#include "base/format.h"
#include "load/json/json.h"
#include "math/vec.h"

#include <cjson/cJSON.h>
#include <math.h>
#include <stddef.h>

enum { KEPT_DIGITS = 12, LARGEST_EXACT_POWER = 22 }; // a double holds 10^22 exactly

// cJSON's members are not const, but nothing writes through them here.
static char *unconst(const char *string) {
    const union {
        const char *given;
        char *kept;
    } pointer = {.given = string};
    return pointer.kept;
}

// As in cJSON, the first child's `prev` is the last child.
void add_node(cJSON *parent, const char *key, cJSON *node) {
    node->string = unconst(key);
    if (!parent) return;
    if (parent->child) {
        node->prev = parent->child->prev;
        node->prev->next = node;
    } else {
        parent->child = node;
    }
    parent->child->prev = node;
}

static cJSON *add_new(Arena *arena, cJSON *parent, const char *key, int type) {
    cJSON *node = NEW(arena, cJSON);
    node->type = type;
    if (parent) set_node_offset(node, node_offset(parent));
    add_node(parent, key, node);
    return node;
}

cJSON *add_object(Arena *arena, cJSON *parent, const char *key) {
    return add_new(arena, parent, key, cJSON_Object);
}

cJSON *add_list(Arena *arena, cJSON *parent, const char *key) {
    return add_new(arena, parent, key, cJSON_Array);
}

void add_string(Arena *arena, cJSON *parent, const char *key, const char *string) {
    add_new(arena, parent, key, cJSON_String)->valuestring = unconst(string);
}

void add_true(Arena *arena, cJSON *parent, const char *key) {
    add_new(arena, parent, key, cJSON_True);
}

double tidied(double x) {
    if (fabs(x) < 1e6 && rint(x * 1e6) / 1e6 == x)
        return plain_zero(x); // most are as they were typed
    const double decimals = KEPT_DIGITS - 1 - floor(log10(fabs(x)));
    if (!(decimals >= 0 && decimals <= LARGEST_EXACT_POWER)) return x;
    const double unit = pow(10, decimals);
    return rint(x * unit) / unit;
}

void add_number(Arena *arena, cJSON *parent, const char *key, double number) {
    add_new(arena, parent, key, cJSON_Number)->valuedouble = tidied(number);
}

void add_numbers(Arena *arena, cJSON *parent, const char *key, const double *numbers, int count) {
    cJSON *list = add_list(arena, parent, key);
    for (int i = 0; i < count; i++) add_number(arena, list, NULL, numbers[i]);
}

void add_vector(Arena *arena, cJSON *parent, const char *key, Vec3 vector) {
    add_numbers(arena, parent, key, (double[]){vector.x, vector.y, vector.z}, 3);
}
