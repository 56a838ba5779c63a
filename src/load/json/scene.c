// The top level of a JSON scene: parameters, settings, camera and background.
#include "load/json/reader.h"
#include "load/text/expression.h"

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
        const Parameter kept = {format_string(reader->arena, "%s", member->string), *value};
        PUSH(reader->arena, reader->loader->scene->parameters, kept);
    }
    json->at = node ? node : json->root;
    for (size_t i = 0; i < options->overrides.count; i++) {
        Guess guess = {.word = options->overrides.items[i].name};
        if (names_find_exact(&json->parameters, guess.word)) continue;
        guess_consider_names(&guess, &json->parameters);
        fail("cannot set the unknown parameter \"%.60s\"; %s", guess.word, guess_hint(&guess));
    }
}

// A setting is read as the text that its option would be given.
static const char *setting_text(SceneReader *reader, const cJSON *node, const SettingKey *key) {
    Json *json = &reader->json;
    json->at = node;
    if (strcmp(key->name, "sample_at") == 0) {
        Vec2 at;
        read_pair(json, node, &at);
        return format_string(reader->arena, "%.17g,%.17g", at.u, at.v);
    }
    if (!key->parse) return json_string(json, node);
    if (cJSON_IsBool(node)) return cJSON_IsTrue(node) ? "true" : "false";
    if (cJSON_IsString(node) && find_choice(node->valuestring, key->words) >= 0)
        return node->valuestring;
    return format_string(reader->arena, "%.15g", json_number(json, node));
}

static void read_settings(SceneReader *reader, const cJSON *node) {
    enum { ROOM = 16 };
    Field fields[ROOM] = {{0}};
    const cJSON *values[ROOM] = {0};
    for (size_t i = 0; SETTING_KEYS[i].name; i++)
        fields[i] = (Field){SETTING_KEYS[i].name, read_node, i * sizeof(cJSON *), false};
    json_fields(&reader->json, node, fields, NULL, values);
    for (size_t i = 0; SETTING_KEYS[i].name; i++) {
        if (!values[i]) continue;
        settings_set(&reader->loader->scene->settings, SETTING_KEYS[i].name,
                     setting_text(reader, values[i], &SETTING_KEYS[i]));
    }
}

typedef struct {
    View view; // first, so that its members' offsets hold here too
    const cJSON *position, *look_at, *up, *projection, *fov_axis;
} CameraKeys;

static const Field *const CAMERA_FIELDS =
    FIELDS(OPTIONAL(CameraKeys, position, read_node), OPTIONAL(CameraKeys, look_at, read_node),
           OPTIONAL(CameraKeys, up, read_node), OPTIONAL(CameraKeys, projection, read_node),
           OPTIONAL(View, fov, read_angle), OPTIONAL(CameraKeys, fov_axis, read_node),
           OPTIONAL(View, height, read_positive), OPTIONAL(View, aspect, read_positive),
           OPTIONAL(View, shift, read_pair), OPTIONAL(View, aperture, read_nonnegative),
           OPTIONAL(View, focus_distance, read_positive));

static void read_camera(Json *json, const cJSON *node, View *out) {
    CameraKeys keys = {0};
    json_fields(json, node, CAMERA_FIELDS, NULL, &keys);
    View *view = &keys.view;
    if (keys.position) read_vector(json, keys.position, &view->position);
    if (keys.look_at) read_vector(json, keys.look_at, &view->look_at);
    if (keys.up) read_direction(json, keys.up, &view->up);
    if (keys.fov_axis) view->fov_across = choose(json_string(json, keys.fov_axis), "y|x");
    if (keys.projection)
        view->orthographic = choose(json_string(json, keys.projection), "perspective|orthographic");
    view->has_position = keys.position != NULL;
    view->has_look_at = keys.look_at != NULL;
    json->at = node;
    if (view->orthographic && (view->fov > 0 || keys.fov_axis))
        fail("an orthographic camera has no \"fov\"; give its \"height\"");
    if (!view->orthographic && view->height > 0)
        fail("\"height\" needs \"projection\": \"orthographic\"; or use \"fov\"");
    if (keys.up) json->at = keys.up;
    view_check(view);
    if (view->fov == 0) view->fov = out->fov;
    *out = *view;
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

    if (cJSON_HasObjectItem(json->root, "globalData") ||
        cJSON_HasObjectItem(cJSON_GetObjectItem(json->root, "camera"), "focal_length"))
        fail("this is in a course's own format; " CONVERT_IT, path);
    SceneKeys keys = {0};
    json_fields(json, json->root, SCENE_FIELDS, NULL, &keys);
    if (keys.description) scene->description = format_string(&scene->arena, "%s", keys.description);
    read_parameters(&reader, keys.parameters);
    if (keys.render) read_settings(&reader, keys.render);
    if (keys.camera) read_camera(json, keys.camera, &scene->view);
    if (keys.background) read_background(json, keys.background, scene);
    if (keys.ambient) read_color(json, keys.ambient, &scene->ambient);
    scene->has_lights = keys.lights != NULL;
    for (const cJSON *light = keys.lights ? json_items(json, keys.lights) : NULL; light;
         light = light->next)
        PUSH(&scene->arena, scene->lights, read_light(json, light));
    if (keys.materials) read_materials(&reader, keys.materials);
    if (keys.definitions) read_definitions(&reader, keys.definitions);
    scene->root = read_top_objects(&reader, keys.objects);
    set_locator((Locator){0});
}
