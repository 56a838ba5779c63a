// Adds to cJSON the checks that it lacks. cJSON accepts repeated keys and infinite numbers, and it
// does not record the line on which a value was written.
#include "starter/json.h"

#include <errno.h>
#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

enum { MAX_FILE_BYTES = 4 << 20, MAX_KEYS = 4096 };

static const char *file_name;
static char text[MAX_FILE_BYTES + 1];
static cJSON *root;

static int line_at(const char *position) {
    int line = 1;
    for (const char *c = text; c < position; c++)
        if (*c == '\n') line++;
    return line;
}

// Prints an error that is found before the JSON tree exists, and exits. `position` points into
// `text`, or is NULL if the file cannot be read.
static _Noreturn void reject_file(const char *position, const char *problem) {
    if (position)
        fprintf(stderr, "%s:%d: %s\n", file_name, line_at(position), problem);
    else
        fprintf(stderr, "%s: cannot read the file: %s\n", file_name, problem);
    exit(2);
}

const cJSON *read_json_file(const char *path) {
    file_name = path;
    FILE *file = fopen(path, "rb");
    if (!file) reject_file(NULL, strerror(errno));
    const size_t size = fread(text, 1, sizeof text, file);
    if (ferror(file)) reject_file(NULL, strerror(errno));
    fclose(file);
    if (size > MAX_FILE_BYTES) reject_file(NULL, "it is larger than 4 MB; render it with rt");
    // cJSON would silently end the file, or a string, at a null character.
    const char *null = strlen(text) < size ? text + strlen(text) : strstr(text, "\\u0000");
    if (null)
        reject_file(null,
                    "the file has a null character or the text \\u0000; remove it, and save the "
                    "file as UTF-8");
    const char *end = text;
    root = cJSON_ParseWithOpts(text, &end, true);
    if (!root)
        reject_file(end,
                    "this is not valid JSON; check the commas, quotes and brackets just "
                    "before this point, and remove any comments, or arithmetic such as 1/3");
    return root;
}

// Counts in `index` the nodes that come before `target` in the file. Returns true once it is found.
static bool count_nodes_before(const cJSON *node, const cJSON *target, int *index) {
    if (node == target) return true;
    ++*index;
    for (const cJSON *child = node->child; child; child = child->next)
        if (count_nodes_before(child, target, index)) return true;
    return false;
}

// Returns where a node begins in the text. Every node but the root follows a comma, or the opening
// bracket of a non-empty array or object, so node number n follows the nth such character.
static const char *position_of(const cJSON *node) {
    int remaining = 0;
    count_nodes_before(root, node, &remaining);
    bool in_string = false;
    const char *c = text;
    while (remaining > 0 && *c) {
        const char current = *c++;
        if (current == '"') in_string = !in_string;
        if (in_string && current == '\\') c++;
        if (in_string || !strchr(",[{", current)) continue;
        c += strspn(c, " \t\r\n");
        if (*c != ']' && *c != '}') remaining--;
    }
    return c;
}

void reject(const cJSON *node, const char *format, ...) {
    fprintf(stderr, "%s:%d: ", file_name, line_at(position_of(node)));
    if (node->string) fprintf(stderr, "\"%.60s\": ", node->string);
    va_list arguments;
    va_start(arguments, format);
    vfprintf(stderr, format, arguments);
    va_end(arguments);
    fputc('\n', stderr);
    exit(2);
}

static void check_key(const cJSON *member, const char *const *allowed) {
    char list[256] = "";
    for (int i = 0; allowed[i]; i++) {
        if (strcmp(member->string, allowed[i]) == 0) return;
        const size_t used = strlen(list);
        snprintf(list + used, sizeof list - used, "%s%s", i > 0 ? ", " : "", allowed[i]);
    }
    reject(member, "the starter does not read this key; here it reads only: %s", list);
}

void check_object(const cJSON *node, const char *const *allowed) {
    if (!cJSON_IsObject(node)) reject(node, "expected an object, written in braces {...}");
    if (cJSON_GetArraySize(node) > MAX_KEYS) reject(node, "expected at most %d keys", MAX_KEYS);
    for (const cJSON *member = node->child; member; member = member->next) {
        if (allowed) check_key(member, allowed);
        if (optional(node, member->string) != member)
            reject(member, "this key is given twice; remove one of them");
    }
}

int check_array(const cJSON *node, int low, int high) {
    const int count = cJSON_GetArraySize(node);
    if (cJSON_IsArray(node) && count >= low && count <= high) return count;
    if (low == high) reject(node, "expected an array [...] of %d items", low);
    reject(node, "expected an array [...] of %d to %d items", low, high);
}

const cJSON *optional(const cJSON *object, const char *key) {
    return cJSON_GetObjectItemCaseSensitive(object, key);
}

const cJSON *required(const cJSON *object, const char *key) {
    const cJSON *value = optional(object, key);
    if (!value) reject(object, "the key \"%s\" is missing; add it", key);
    return value;
}

bool is_word(const cJSON *node, const char *word) {
    return cJSON_IsString(node) && strcmp(node->valuestring, word) == 0;
}

const char *read_string(const cJSON *node) {
    if (!cJSON_IsString(node)) reject(node, "expected a string, written in double quotes");
    return node->valuestring;
}

double read_number(const cJSON *node, double low, double high) {
    if (!cJSON_IsNumber(node) || node->valuedouble < low || node->valuedouble > high)
        reject(node, "expected a number from %g to %g", low, high);
    return node->valuedouble;
}

Vec3 read_vector(const cJSON *node) {
    check_array(node, 3, 3);
    const double x = read_number(node->child, -MAX_NUMBER, MAX_NUMBER);
    const double y = read_number(node->child->next, -MAX_NUMBER, MAX_NUMBER);
    const double z = read_number(node->child->next->next, -MAX_NUMBER, MAX_NUMBER);
    return vec3(x, y, z);
}
