// The top level of a JSON scene: parameters, settings, camera and background.
#include "load/json_scene.h"

#include "base/path.h"
#include "load/expression.h"

#include <string.h>

void declare_name(SceneReader *reader, Names *names, const cJSON *member, void *value) {
    reader->json.at = member;
    if (!names_add(names, member->string, value)) fail("duplicate key; rename or remove one");
}

void *look_up(SceneReader *reader, const Names *names, const cJSON *node, const char *kind) {
    const char *name = json_string(&reader->json, node);
    void *found = names_find(names, name);
    if (found) return found;
    Guess guess = {.word = name};
    guess_consider_names(&guess, names);
    fail("unknown %s \"%.60s\"; %s", kind, guess.word, guess_hint(&guess));
}

const char *read_path(SceneReader *reader, const cJSON *node) {
    const char *written = json_string(&reader->json, node);
    return path_resolve(reader->arena, reader->json.path,
                        strcmp(written, "-") == 0 ? "./-" : written);
}

// Each may use those before it, after --set has had its say.
static void read_parameters(SceneReader *reader, const cJSON *node) {
    Json *json = &reader->json;
    const LoadOptions *options = reader->loader->options;
    for (const cJSON *member = node ? json_members(json, node) : NULL; member;
         member = member->next) {
        double *value = NEW(reader->arena, double);
        *value = json_number(json, member);
        check_parameter_name(member->string);
        declare_name(reader, &json->parameters, member, value);
        for (size_t i = 0; i < options->overrides.count; i++) {
            const Parameter override = options->overrides.items[i];
            if (strcmp(override.name, member->string) == 0) *value = override.value;
        }
    }
    json->at = node ? node : json->root;
    for (size_t i = 0; i < options->overrides.count; i++) {
        Guess guess = {.word = options->overrides.items[i].name};
        if (names_find_exact(&json->parameters, guess.word)) continue;
        guess_consider_names(&guess, &json->parameters);
        fail("cannot set the unknown parameter \"%.60s\"; %s", guess.word, guess_hint(&guess));
    }
}

static void read_settings(SceneReader *reader, const cJSON *node) {
    enum { ROOM = 16 };
    Json *json = &reader->json;
    Field fields[ROOM] = {{0}};
    const cJSON *values[ROOM] = {0};
    for (size_t i = 0; SETTING_KEYS[i].name; i++) {
        fields[i] = (Field){SETTING_KEYS[i].name, read_node, i * sizeof(cJSON *), false};
    }
    json_fields(json, node, fields, NULL, values);
    for (size_t i = 0; SETTING_KEYS[i].name; i++) {
        if (!values[i]) continue;
        json->at = values[i];
        const char *text = cJSON_IsBool(values[i]) ? (cJSON_IsTrue(values[i]) ? "true" : "false")
                                                   : cJSON_GetStringValue(values[i]);
        if (!cJSON_IsBool(values[i]) && (!text || find_choice(text, SETTING_KEYS[i].words) < 0)) {
            text = format_string(reader->arena, "%.15g", json_number(json, values[i]));
        }
        SETTING_KEYS[i].parse(&reader->loader->scene->settings, text);
    }
}

typedef struct {
    const cJSON *position, *look_at, *up, *projection;
    double fov, height, aperture, focus_distance;
} CameraKeys;

static void read_camera(Json *json, const cJSON *node, Camera *camera) {
    CameraKeys keys = {0};
    json_fields(
        json, node,
        FIELDS(OPTIONAL(CameraKeys, position, read_node), OPTIONAL(CameraKeys, look_at, read_node),
               OPTIONAL(CameraKeys, up, read_node), OPTIONAL(CameraKeys, projection, read_node),
               OPTIONAL(CameraKeys, fov, read_angle), OPTIONAL(CameraKeys, height, read_positive),
               OPTIONAL(CameraKeys, aperture, read_nonnegative),
               OPTIONAL(CameraKeys, focus_distance, read_positive)),
        NULL, &keys);
    if (keys.position) read_vector(json, keys.position, &camera->position);
    if (keys.look_at) read_vector(json, keys.look_at, &camera->look_at);
    if (keys.up) read_direction(json, keys.up, &camera->up);
    if (keys.projection)
        camera->orthographic =
            choose(json_string(json, keys.projection), "perspective|orthographic");
    if (keys.fov > 0) camera->fov = keys.fov;
    camera->has_position = keys.position != NULL;
    camera->has_look_at = keys.look_at != NULL;
    camera->height = keys.height;
    camera->aperture = keys.aperture;
    camera->focus_distance = keys.focus_distance;
    json->at = node;
    if (camera->orthographic && keys.fov > 0)
        fail("an orthographic camera has no \"fov\"; give its \"height\"");
    if (!camera->orthographic && keys.height > 0)
        fail("\"height\" needs \"projection\": \"orthographic\"; or use \"fov\"");
    if (keys.up) json->at = keys.up;
    camera_check(camera);
}

static void read_background(Json *json, const cJSON *node, Scene *scene) {
    if (cJSON_IsObject(node)) {
        json_fields(
            json, node,
            FIELDS({"bottom", read_color, 0, true}, {"top", read_color, sizeof(Color), true}), NULL,
            scene->background);
    } else if (cJSON_IsString(node) && json_key_is(node->valuestring, "transparent")) {
        scene->settings.transparent = true;
    } else {
        read_color(json, node, &scene->background[0]);
        scene->background[1] = scene->background[0];
    }
}

typedef struct {
    const char *schema, *description;
    const cJSON *parameters, *render, *camera, *background, *ambient, *lights, *materials,
        *definitions, *objects;
} SceneKeys;

static const Field *const SCENE_FIELDS = FIELDS(
    {"$schema", read_string, offsetof(SceneKeys, schema), false},
    OPTIONAL(SceneKeys, description, read_string), OPTIONAL(SceneKeys, parameters, read_node),
    OPTIONAL(SceneKeys, render, read_node), OPTIONAL(SceneKeys, camera, read_node),
    OPTIONAL(SceneKeys, background, read_node), OPTIONAL(SceneKeys, ambient, read_node),
    OPTIONAL(SceneKeys, lights, read_node), OPTIONAL(SceneKeys, materials, read_node),
    OPTIONAL(SceneKeys, definitions, read_node), REQUIRED(SceneKeys, objects, read_node));

void load_json_scene(Loader *loader, const char *path) {
    Scene *scene = loader->scene;
    const Names none = {.arena = &scene->scratch};
    SceneReader reader = {
        .loader = loader, .arena = &scene->arena, .materials = none, .definitions = none};
    Json *json = &reader.json;
    const Text text = load_text(loader, path);
    json_parse(json, &scene->scratch, strcmp(path, "-") == 0 ? "<stdin>" : path, text.bytes);

    SceneKeys keys = {0};
    json_fields(json, json->root, SCENE_FIELDS, NULL, &keys);
    if (keys.description) scene->description = format_string(&scene->arena, "%s", keys.description);
    read_parameters(&reader, keys.parameters);
    if (keys.render) read_settings(&reader, keys.render);
    if (keys.camera) read_camera(json, keys.camera, &scene->camera);
    if (keys.background) read_background(json, keys.background, scene);
    if (keys.ambient) read_color(json, keys.ambient, &scene->ambient);
    scene->has_lights = keys.lights != NULL;
    for (const cJSON *light = keys.lights ? json_items(json, keys.lights) : NULL; light;
         light = light->next) {
        PUSH(&scene->arena, scene->lights, read_light(json, light));
    }
    if (keys.materials) read_materials(&reader, keys.materials);
    if (keys.definitions) read_definitions(&reader, keys.definitions);
    scene->root = read_top_objects(&reader, keys.objects);
    set_locator((Locator){0});
}
