#include "load/json/reader.h"

typedef struct {
    const char *type;
    Color color;
    double intensity, angle, softness;
    Vec3 position, direction, look_at, edge1, edge2, falloff;
    bool falloff_cap, fade;
    int samples;
} LightKeys;

static void read_falloff(Json *json, const cJSON *node, void *out) {
    Vec3 *c = out;
    if (!cJSON_IsArray(node)) {
        c->z = choose(json_string(json, node), "none|inverse_square");
        return;
    }
    read_weight(json, node, c);
    if (is_black(*c))
        fail("1 / (c0 + c1 d + c2 d^2) would divide by zero; for no falloff write [1, 0, 0]");
}

static void read_fade(Json *json, const cJSON *node, void *out) {
    *(bool *)out = choose(json_string(json, node), "cosine|angle");
}

static void read_samples(Json *json, const cJSON *node, void *out) {
    *(int *)out =
        require_integer(json_number(json, node), "samples (N, for N x N)", 1, MAX_SAMPLE_GRID);
}

#define POSITIONED                                                                                 \
    REQUIRED(LightKeys, position, read_vector), OPTIONAL(LightKeys, falloff, read_falloff),        \
        OPTIONAL(LightKeys, falloff_cap, read_flag)

static const Field *const LIGHT_FIELDS[] = {
    [LIGHT_POINT] = FIELDS(POSITIONED),
    [LIGHT_DIRECTIONAL] = FIELDS(REQUIRED(LightKeys, direction, read_direction)),
    [LIGHT_SPOT] = FIELDS(
        POSITIONED, OPTIONAL(LightKeys, direction, read_direction),
        OPTIONAL(LightKeys, look_at, read_vector), OPTIONAL(LightKeys, angle, read_angle),
        OPTIONAL(LightKeys, softness, read_nonnegative), OPTIONAL(LightKeys, fade, read_fade)),
    [LIGHT_AREA] = FIELDS(POSITIONED, REQUIRED(LightKeys, edge1, read_direction),
                          REQUIRED(LightKeys, edge2, read_direction),
                          OPTIONAL(LightKeys, samples, read_samples))};

Light read_light(Json *json, const cJSON *node) {
    const LightType type = (LightType)choose(json_type(json, node), LIGHT_NAMES);
    LightKeys keys = {.color = splat(1),
                      .intensity = 1,
                      .angle = 30,
                      .softness = 0.2,
                      .look_at = splat(NAN),
                      .samples = 6};
    json_fields(json, node, LIGHT_FIELDS[type],
                FIELDS(REQUIRED(LightKeys, type, read_string),
                       OPTIONAL(LightKeys, color, read_signed_color),
                       OPTIONAL(LightKeys, intensity, read_number)),
                &keys);
    if (type == LIGHT_SPOT) {
        const bool has_target = !isnan(keys.look_at.x);
        if (has_target == (magnitude(keys.direction) > 0))
            fail("a spot light needs one of \"direction\" and \"look_at\"");
        if (has_target) keys.direction = sub(keys.look_at, keys.position);
        if (length(keys.direction) == 0) fail("the light's position is its look_at; move one");
        if (keys.softness > 1) fail("\"softness\" runs from 0 to 1, but is %g", keys.softness);
    }
    return (Light){.type = type,
                   .I = scale(keys.color, keys.intensity),
                   .position = keys.position,
                   .direction = unit_or_zero(keys.direction),
                   .falloff = keys.falloff,
                   .capped = keys.falloff_cap,
                   .fades_by_angle = keys.fade,
                   .cos_inner = cos_degrees(keys.angle * (1 - keys.softness)),
                   .cos_outer = cos_degrees(keys.angle),
                   .edges = {keys.edge1, keys.edge2},
                   .grid = type == LIGHT_AREA ? keys.samples : 1};
}
