// Materials and their textures.
#include "load/json/reader.h"

typedef struct {
    const char *type;
    Color colors[2];
    double size, width, blend;
    Vec2 repeat, offset;
    const cJSON *axis, *file, *gamma, *filter, *caps;
} TextureKeys;

static void read_two_colors(Json *json, const cJSON *node, void *out) {
    const cJSON *first = json_items(json, node);
    if (cJSON_GetArraySize(node) != 2) fail("expected 2 colours, such as [0.9, \"#336699\"]");
    read_color(json, first, (Color *)out);
    read_color(json, first->next, (Color *)out + 1);
}

#define KEYS TextureKeys
// In the order of TextureType.
static const Field *const TEXTURE_FIELDS[] = {
    FIELDS(TAKES(colors, two_colors)), FIELDS(TAKES(colors, two_colors), TAKES(axis, node)),
    FIELDS(TAKES(colors, two_colors), TAKES(width, positive)),
    FIELDS(NEEDS(file, node), TAKES(repeat, pair), TAKES(offset, pair), TAKES(filter, node),
           TAKES(gamma, node), TAKES(blend, nonnegative), TAKES(caps, node))};

static const Texture *read_texture(SceneReader *reader, const cJSON *node, Color color) {
    Json *json = &reader->json;
    Texture *texture = NEW(reader->arena, Texture);
    const TextureType type = (TextureType)choose(json_type(json, node), TEXTURE_NAMES);
    TextureKeys keys = {NULL, {color, scale(color, 0.25)}, .size = 1, .blend = 1, .repeat = {1, 1}};
    json_fields(json, node, TEXTURE_FIELDS[type],
                FIELDS(NEEDS(type, string), TAKES(size, positive)), &keys);
    if (keys.blend > 1) fail("\"blend\" runs from 0 to 1, but is %g", keys.blend);
    *texture = (Texture){type, {keys.colors[0], keys.colors[1]}, keys.size, .repeat = keys.repeat};
    texture->width = keys.width > 0 ? keys.width : keys.size / 20;
    texture->offset = keys.offset;
    texture->axis = json_choice(json, keys.axis, "x|y|z");
    if (!keys.file) return texture;
    texture->colors[0] = splat(keys.blend);
    texture->colors[1] = scale(color, 1 - keys.blend);
    texture->nearest = json_choice(json, keys.filter, "bilinear|nearest");
    texture->flat_caps = json_choice(json, keys.caps, "rim|flat");
    Settings encoding = {.gamma = GAMMA_SRGB};
    if (keys.gamma) read_setting(reader, keys.gamma, "gamma", &encoding);
    texture->light = load_light_table(reader->loader, encoding.gamma);
    texture->image = load_picture(reader->loader, read_path(reader, keys.file));
    return texture;
}

typedef struct {
    Material material; // first, so that its members' offsets hold here too
    const cJSON *texture;
} MaterialKeys;

#undef KEYS
#define KEYS Material
static const Field *const MATERIAL_FIELDS =
    FIELDS(TAKES(color, color), {"texture", read_node, offsetof(MaterialKeys, texture), false},
           TAKES(diffuse, nonnegative), TAKES(specular, weight), TAKES(shininess, nonnegative),
           TAKES(reflect, weight), TAKES(transmit, nonnegative), TAKES(ior, positive),
           TAKES(emission, color), TAKES(tint, color), TAKES(fresnel, flag), TAKES(ambient, color));

Material *read_new_material(SceneReader *reader, const cJSON *node) {
    MaterialKeys keys = {.material = DEFAULT_MATERIAL};
    Material *material = &keys.material;
    material->ambient = splat(NAN);
    json_fields(&reader->json, node, MATERIAL_FIELDS, NULL, &keys);
    material->has_ambient = !isnan(material->ambient.x);
    if (keys.texture) material->texture = read_texture(reader, keys.texture, material->color);
    return scene_add_material(reader->loader->scene, material);
}
