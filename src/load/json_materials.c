// Materials and their textures.
#include "load/json_scene.h"

typedef struct {
    Texture texture; // first, so that its members' offsets hold here too
    const char *type;
    const cJSON *file;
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
    [TEXTURE_IMAGE] = FIELDS(REQUIRED(TextureKeys, file, read_node))};

static const Texture *read_texture(SceneReader *reader, const cJSON *node, Color color) {
    const TextureType type = (TextureType)choose(json_type(&reader->json, node), TEXTURE_NAMES);
    TextureKeys keys = {
        .texture = {.type = type, .colors = {color, scale(color, 0.25)}, .size = 1}};
    json_fields(
        &reader->json, node, TEXTURE_FIELDS[type],
        FIELDS(REQUIRED(TextureKeys, type, read_string), OPTIONAL(Texture, size, read_positive)),
        &keys);
    if (keys.texture.width == 0) keys.texture.width = keys.texture.size / 20;
    if (keys.file) {
        keys.texture.picture = load_picture(reader->loader, read_path(reader, keys.file));
        keys.texture.colors[0] = splat(1);
    }
    return arena_copy(reader->arena, &keys.texture, 1, sizeof(Texture));
}

static const Field *const MATERIAL_FIELDS = FIELDS(
    OPTIONAL(Material, color, read_color), OPTIONAL(MaterialKeys, texture, read_node),
    OPTIONAL(Material, diffuse, read_nonnegative), OPTIONAL(Material, specular, read_nonnegative),
    OPTIONAL(Material, shininess, read_nonnegative), OPTIONAL(Material, reflect, read_nonnegative),
    OPTIONAL(Material, transmit, read_nonnegative), OPTIONAL(Material, ior, read_positive),
    OPTIONAL(Material, emission, read_color), OPTIONAL(Material, tint, read_color),
    OPTIONAL(Material, fresnel, read_flag));

static Material *read_new_material(SceneReader *reader, const cJSON *node) {
    MaterialKeys keys = {.material = DEFAULT_MATERIAL};
    json_fields(&reader->json, node, MATERIAL_FIELDS, NULL, &keys);
    if (keys.texture)
        keys.material.texture = read_texture(reader, keys.texture, keys.material.color);
    return arena_copy(reader->arena, &keys.material, 1, sizeof(Material));
}

void read_materials(SceneReader *reader, const cJSON *node) {
    for (const cJSON *member = json_members(&reader->json, node); member; member = member->next) {
        declare_name(reader, &reader->materials, member, read_new_material(reader, member));
    }
}

const Material *read_material(SceneReader *reader, const cJSON *node) {
    return cJSON_IsString(node) ? look_up(reader, &reader->materials, node, "material")
                                : read_new_material(reader, node);
}
