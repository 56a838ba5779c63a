// Materials and their textures.
#include "load/json/reader.h"

typedef struct {
    Texture texture; // first, so that its members' offsets hold here too
    const char *type;
    const cJSON *file, *gamma, *filter, *caps;
    double blend;
} TextureKeys;

typedef struct {
    Material material; // likewise
    const cJSON *texture;
} MaterialKeys;

static void read_two_colors(Json *json, const cJSON *node, void *out) {
    const cJSON *first = json_items(json, node);
    if (cJSON_GetArraySize(node) != 2)
        fail("expected a list of 2 colours, such as [0.9, \"#336699\"]");
    read_color(json, first, (Color *)out);
    read_color(json, first->next, (Color *)out + 1);
}

static void read_axis(Json *json, const cJSON *node, void *out) {
    *(int *)out = choose(json_string(json, node), "x|y|z");
}

static const Field *const TEXTURE_FIELDS[] = {
    [TEXTURE_CHECKER] = FIELDS(OPTIONAL(Texture, colors, read_two_colors)),
    [TEXTURE_STRIPES] =
        FIELDS(OPTIONAL(Texture, colors, read_two_colors), OPTIONAL(Texture, axis, read_axis)),
    [TEXTURE_GRID] =
        FIELDS(OPTIONAL(Texture, colors, read_two_colors), OPTIONAL(Texture, width, read_positive)),
    [TEXTURE_IMAGE] = FIELDS(
        REQUIRED(TextureKeys, file, read_node), OPTIONAL(Texture, repeat, read_pair),
        OPTIONAL(Texture, offset, read_pair), OPTIONAL(TextureKeys, filter, read_node),
        OPTIONAL(TextureKeys, gamma, read_node), OPTIONAL(TextureKeys, blend, read_nonnegative),
        OPTIONAL(TextureKeys, caps, read_node))};

static void read_image(SceneReader *reader, TextureKeys *keys, Color color) {
    Json *json = &reader->json;
    Texture *texture = &keys->texture;
    if (keys->blend > 1) fail("\"blend\" runs from 0 to 1, but is %g", keys->blend);
    texture->colors[0] = splat(keys->blend);
    texture->colors[1] = scale(color, 1 - keys->blend);
    if (keys->filter)
        texture->nearest = choose(json_string(json, keys->filter), "bilinear|nearest");
    if (keys->caps) texture->flat_caps = choose(json_string(json, keys->caps), "rim|flat");
    double gamma = GAMMA_SRGB;
    if (keys->gamma &&
        !(cJSON_IsString(keys->gamma) && json_key_is(keys->gamma->valuestring, "srgb")))
        gamma = require_range(json_number(json, keys->gamma), "gamma (if not srgb)", 0.1, 10);
    texture->light = load_light_table(reader->loader, gamma);
    texture->image = load_picture(reader->loader, read_path(reader, keys->file));
}

static const Texture *read_texture(SceneReader *reader, const cJSON *node, Color color) {
    const TextureType type = (TextureType)choose(json_type(&reader->json, node), TEXTURE_NAMES);
    TextureKeys keys = {.texture = {.type = type,
                                    .colors = {color, scale(color, 0.25)},
                                    .size = 1,
                                    .repeat = {1, 1}},
                        .blend = 1};
    json_fields(
        &reader->json, node, TEXTURE_FIELDS[type],
        FIELDS(REQUIRED(TextureKeys, type, read_string), OPTIONAL(Texture, size, read_positive)),
        &keys);
    if (keys.texture.width == 0) keys.texture.width = keys.texture.size / 20;
    if (keys.file) read_image(reader, &keys, color);
    return arena_copy(reader->arena, &keys.texture, 1, sizeof(Texture));
}

static const Field *const MATERIAL_FIELDS = FIELDS(
    OPTIONAL(Material, color, read_color), OPTIONAL(MaterialKeys, texture, read_node),
    OPTIONAL(Material, diffuse, read_nonnegative), OPTIONAL(Material, specular, read_weight),
    OPTIONAL(Material, shininess, read_nonnegative), OPTIONAL(Material, reflect, read_weight),
    OPTIONAL(Material, transmit, read_nonnegative), OPTIONAL(Material, ior, read_positive),
    OPTIONAL(Material, emission, read_color), OPTIONAL(Material, tint, read_color),
    OPTIONAL(Material, fresnel, read_flag), OPTIONAL(Material, ambient, read_color));

static Material *read_new_material(SceneReader *reader, const cJSON *node) {
    MaterialKeys keys = {.material = DEFAULT_MATERIAL};
    keys.material.ambient = splat(NAN);
    json_fields(&reader->json, node, MATERIAL_FIELDS, NULL, &keys);
    keys.material.has_ambient = !isnan(keys.material.ambient.x);
    if (keys.texture)
        keys.material.texture = read_texture(reader, keys.texture, keys.material.color);
    return scene_add_material(reader->loader->scene, &keys.material);
}

void read_materials(SceneReader *reader, const cJSON *node) {
    for (const cJSON *member = json_members(&reader->json, node); member; member = member->next) {
        Material *material = read_new_material(reader, member);
        material->name = arena_copy(reader->arena, member->string, strlen(member->string) + 1, 1);
        declare_name(reader, &reader->materials, member, material);
    }
}

const Material *read_material(SceneReader *reader, const cJSON *node) {
    return cJSON_IsString(node) ? look_up(reader, &reader->materials, node, "material")
                                : read_new_material(reader, node);
}
