// Typed values out of JSON nodes. Nothing of the wrong type or name passes.
#include "image/image.h"
#include "load/json/json.h"
#include "load/text/expression.h"

#define COLOR_NAMES "red|green|blue|white|black|yellow|orange|purple|grey|gray|cyan|magenta"
enum { MAX_FIELDS = 24, BRIGHTEST_MEANT = 20 };

static const cJSON *expect(Json *json, const cJSON *node, int types, const char *wanted) {
    json->at = node;
    if (node->type & types) return node;
    // cJSON has one bit for each type, in this order.
    const char *kinds = "true or false|true or false|null|a number|a string|a list|an object";
    fail("wrong type: expected %s, but found %s", wanted,
         choice_name(json->parameters.arena, kinds, __builtin_ctz((unsigned)node->type)));
}

const cJSON *json_members(Json *json, const cJSON *node) {
    return node ? expect(json, node, cJSON_Object, "an object in { }")->child : NULL;
}

const cJSON *json_items(Json *json, const cJSON *node) {
    return node ? expect(json, node, cJSON_Array, "a list in [ ]")->child : NULL;
}

const char *json_string(Json *json, const cJSON *node) {
    return expect(json, node, cJSON_String, "a string in quotes")->valuestring;
}

int json_choice(Json *json, const cJSON *node, const char *words) {
    return node ? choose(json_string(json, node), words) : 0;
}

double json_number(Json *json, const cJSON *node) {
    expect(json, node, cJSON_Number | cJSON_String, "a number");
    const double value = cJSON_IsNumber(node)
                             ? node->valuedouble
                             : evaluate_number(node->valuestring, &json->parameters);
    check_limit("the number's size", fabs(value), MAX_MAGNITUDE);
    return value;
}

void json_numbers(Json *json, const cJSON *node, double *out, int count) {
    expect(json, node, cJSON_Array, count == 3 ? "a list of 3 numbers" : "a list of numbers");
    const int given = cJSON_GetArraySize(node);
    if (given != count) {
        fail("expected %d numbers, but found %d%s", count, given,
             given > count ? "; if one has a decimal comma, write a point, as in 0.5" : "");
    }
    for (const cJSON *item = node->child; item; item = item->next) *out++ = json_number(json, item);
    json->at = node;
}

bool json_key_is(const char *written, const char *name) {
    static const char *const BRITISH[][2] = {
        {"colour", "color"}, {"colours", "colors"}, {"centre", "center"}};
    if ((*written | ' ') != (*name | ' ')) return false;
    for (size_t i = 0; *name == 'c' && i < COUNT(BRITISH); i++)
        if (strcasecmp(written, BRITISH[i][0]) == 0) written = BRITISH[i][1];
    return strcasecmp(written, name) == 0;
}

void json_fields(Json *json, const cJSON *node, const Field *fields, const Field *more, void *out) {
    const Field *all[MAX_FIELDS];
    bool given[MAX_FIELDS] = {0};
    int count = 0;
    for (; fields->name; fields++) all[count++] = fields;
    for (; more && more->name; more++) all[count++] = more;
    for (const cJSON *member = json_members(json, node); member; member = member->next) {
        json->at = member;
        int i = 0;
        while (i < count && !json_key_is(member->string, all[i]->name)) i++;
        if (i == count) {
            Guess guess = {.word = member->string};
            for (i = 0; i < count; i++) guess_consider(&guess, all[i]->name);
            fail("unknown key; %s", guess_hint(&guess));
        }
        if (given[i]) fail("duplicate key; keep only one \"%s\"", all[i]->name);
        given[i] = true;
        all[i]->read(json, member, (char *)out + all[i]->offset);
    }
    json->at = node;
    for (int i = 0; i < count; i++)
        if (all[i]->required && !given[i]) fail("the key \"%s\" is missing; add it", all[i]->name);
}

const char *json_type(Json *json, const cJSON *node) {
    FOR_EACH_CHILD (member, json_members(json, node))
        if (json_key_is(member->string, "type")) return json_string(json, member);
    Guess guess = {.word = "type"};
    FOR_EACH_CHILD (member, node->child) {
        guess_consider(&guess, (json->at = member)->string);
        if (guess.best && guess.distance == 1) fail("unknown key; did you mean \"type\"?");
    }
    json->at = node;
    fail("the key \"type\" is missing; add it");
}

void read_node(UNUSED Json *json, const cJSON *node, void *out) { *(const cJSON **)out = node; }

void read_string(Json *json, const cJSON *node, void *out) {
    *(const char **)out = json_string(json, node);
}

void read_flag(Json *json, const cJSON *node, void *out) {
    *(bool *)out = cJSON_IsTrue(expect(json, node, cJSON_True | cJSON_False, "true or false"));
}

void read_matrix(Json *json, const cJSON *node, void *out) {
    Mat4 *matrix = out;
    const cJSON *row = json_items(json, node);
    if (cJSON_GetArraySize(node) != 4) fail("expected a 4 x 4 matrix: 4 rows of 4 numbers");
    for (int i = 0; row; row = row->next) json_numbers(json, row, matrix->m[i++], 4);
    json->at = node;
}

void read_number(Json *json, const cJSON *node, void *out) {
    *(double *)out = json_number(json, node);
}

void read_positive(Json *json, const cJSON *node, void *out) {
    const double value = *(double *)out = json_number(json, node);
    if (value < 1 / MAX_MAGNITUDE) fail("must be positive, but is %g; use a number above 0", value);
}

void read_nonnegative(Json *json, const cJSON *node, void *out) {
    const double value = *(double *)out = json_number(json, node);
    if (value < 0) fail("must not be negative, but is %g; use 0 or more", value);
}

void read_angle(Json *json, const cJSON *node, void *out) {
    read_positive(json, node, out);
    if (*(double *)out >= 180) fail("must be below 180 degrees, but is %g", *(double *)out);
}

void read_pair(Json *json, const cJSON *node, void *out) {
    double pair[2];
    json_numbers(json, node, pair, 2);
    *(Vec2 *)out = (Vec2){pair[0], pair[1]};
}

void read_vector(Json *json, const cJSON *node, void *out) {
    double a[3] = {0};
    json_numbers(json, node, a, 3);
    *(Vec3 *)out = vec3(a[0], a[1], a[2]);
}

void read_direction(Json *json, const cJSON *node, void *out) {
    read_vector(json, node, out);
    if (magnitude(*(Vec3 *)out) < 1 / MAX_MAGNITUDE)
        fail("a zero vector has no direction; use one such as [0, 1, 0]");
}

static Color hex_color(const char *text) {
    if (strlen(text) != 7 || strspn(text + 1, "0123456789abcdefABCDEF") != 6)
        fail("\"%.40s\" is not a colour; write \"#rrggbb\", with six hexadecimal digits", text);
    const long rgb = strtol(text + 1, NULL, 16);
    Color color;
    for (int c = 0; c < 3; c++)
        *coord_of(&color, c) = gamma_decode((double)(rgb >> (16 - 8 * c) & 255) / 255, GAMMA_SRGB);
    return color;
}

static void read_triple(Json *json, const cJSON *node, void *out) {
    Color *color = out;
    expect(json, node, cJSON_Array | cJSON_Number | cJSON_String,
           "a colour: [r, g, b], a number or \"#rrggbb\"");
    const char *text = cJSON_GetStringValue(node);
    if (text && !names_find(&json->parameters, text) && find_choice(text, COLOR_NAMES) >= 0)
        fail("colours have no names; write [r, g, b] or \"#rrggbb\"");
    if (cJSON_IsArray(node))
        read_vector(json, node, color);
    else
        *color = text && *text == '#' ? hex_color(text) : splat(json_number(json, node));
}

void read_weight(Json *json, const cJSON *node, void *out) {
    read_triple(json, node, out);
    const double least = smallest(*(Color *)out);
    if (least < 0) fail("must not be negative, but is %g; use 0 or more", least);
}

void read_signed_color(Json *json, const cJSON *node, void *out) {
    read_triple(json, node, out);
    const Color c = *(Color *)out, whole = vec3(floor(c.x), floor(c.y), floor(c.z));
    if (is_black(sub(c, whole)) && smallest(c) >= 0 && largest(c) > BRIGHTEST_MEANT &&
        largest(c) < 256)
        warning("colours run from 0 to 1, not 255; for this one write \"#%06x\"",
                (unsigned)dot(c, vec3(65536, 256, 1)));
}

void read_color(Json *json, const cJSON *node, void *out) {
    read_signed_color(json, node, out);
    if (smallest(*(Color *)out) < 0) fail("a colour must not be negative; use 0 or more");
}
