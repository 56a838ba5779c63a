#include "load/json/reader.h"

typedef struct {
    const char *type;
    Color color;
    double intensity, angle, softness;
    Vec3 position, direction, look_at, edge1, edge2, falloff;
    bool falloff_cap;
    const cJSON *fade, *samples;
} LightKeys;

static void read_falloff(Json *json, const cJSON *node, void *out) {
    Vec3 *c = out;
    if (cJSON_IsArray(node)) read_weight(json, node, c);
    if (!cJSON_IsArray(node)) c->z = json_choice(json, node, "none|inverse_square");
    if (cJSON_IsArray(node) && is_black(*c))
        fail("1 / (c0 + c1 d + c2 d^2) would divide by zero; for no falloff write [1, 0, 0]");
}

#define KEYS LightKeys
#define POSITIONED NEEDS(position, vector), TAKES(falloff, falloff), TAKES(falloff_cap, flag)

// In the order of LightType.
static const Field *const LIGHT_FIELDS[] = {
    FIELDS(POSITIONED), FIELDS(NEEDS(direction, direction)),
    FIELDS(POSITIONED, TAKES(direction, direction), TAKES(look_at, vector), TAKES(angle, angle),
           TAKES(softness, nonnegative), TAKES(fade, node)),
    FIELDS(POSITIONED, NEEDS(edge1, direction), NEEDS(edge2, direction), TAKES(samples, node))};
static const Field *const COMMON_FIELDS =
    FIELDS(NEEDS(type, string), TAKES(color, signed_color), TAKES(intensity, number));

Light read_light(Json *json, const cJSON *node) {
    const LightType type = (LightType)choose(json_type(json, node), LIGHT_NAMES);
    LightKeys keys = {NULL, WHITE, 1, .angle = 30, .softness = 0.2, .look_at = splat(NAN)};
    json_fields(json, node, LIGHT_FIELDS[type], COMMON_FIELDS, &keys);
    const bool fades_by_angle = json_choice(json, keys.fade, "cosine|angle");
    json->at = node;
    if (type == LIGHT_SPOT) {
        const bool has_target = !isnan(keys.look_at.x);
        if (has_target == (magnitude(keys.direction) > 0))
            fail("a spot light needs one of \"direction\" and \"look_at\"");
        if (has_target) keys.direction = sub(keys.look_at, keys.position);
        if (length(keys.direction) == 0) fail("the light's position is its look_at; move one");
        if (keys.softness > 1) fail("\"softness\" runs from 0 to 1, but is %g", keys.softness);
    }
    Light light = {type, scale(keys.color, keys.intensity), keys.position, .falloff = keys.falloff};
    light.direction = unit_or_zero(keys.direction);
    light.capped = keys.falloff_cap;
    memcpy(light.edges, (Vec3[]){keys.edge1, keys.edge2}, sizeof light.edges);
    light.fades_by_angle = fades_by_angle;
    light.cos_inner = cos_degrees(keys.angle * (1 - keys.softness));
    light.cos_outer = cos_degrees(keys.angle);
    const double grid = keys.samples ? json_number(json, keys.samples) : type == LIGHT_AREA ? 6 : 1;
    light.grid = require_integer(grid, "samples (N, for N x N)", 1, MAX_SAMPLE_GRID);
    return light;
}
