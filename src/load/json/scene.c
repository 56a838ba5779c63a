// The top level of a JSON scene: parameters, settings, camera and background.
#include "load/json/reader.h"
#include "load/text/expression.h"

// Each may use those before it, after --set has had its say.
static void read_parameters(SceneReader *reader, const cJSON *node) {
    Json *json = &reader->json;
    FOR_EACH_CHILD (member, json_members(json, node)) {
        Parameter own = {formatted(reader->arena, "%s", member->string), json_number(json, member)};
        check_parameter_name(own.name);
        FOR_EACH (given, reader->loader->options->overrides)
            if (strcmp(given->name, own.name) == 0) own.value = given->value;
        declare_name(reader, &json->parameters, member, COPY(reader->arena, &own.value, 1));
        PUSH(reader->arena, reader->loader->scene->parameters, own);
    }
    json->at = node ? node : json->root;
    FOR_EACH (given, reader->loader->options->overrides)
        if (!names_find_exact(&json->parameters, given->name))
            fail("cannot set the unknown parameter \"%.60s\"; %s", given->name,
                 HINT(given->name, &json->parameters));
}

static void read_settings(SceneReader *reader, const cJSON *node, Settings *settings) {
    Field fields[SETTING_COUNT + 1] = {{0}};
    const cJSON *values[SETTING_COUNT] = {0};
    for (size_t i = 0; i < SETTING_COUNT; i++)
        fields[i] = (Field){SETTING_KEYS[i].name, read_node, i * sizeof(cJSON *), false};
    json_fields(&reader->json, node, fields, NULL, values);
    for (size_t i = 0; i < SETTING_COUNT; i++)
        if (values[i]) read_setting(reader, values[i], fields[i].name, settings);
}

typedef struct {
    View view; // first, so that its members' offsets hold here too
    const cJSON *position, *look_at, *up, *projection, *fov_axis;
} CameraKeys;

#define NODE(key)                                                                                  \
    { #key, read_node, offsetof(CameraKeys, key), false }
#define KEYS View
static const Field *const CAMERA_FIELDS =
    FIELDS(NODE(position), NODE(look_at), NODE(up), NODE(projection), TAKES(fov, angle),
           NODE(fov_axis), TAKES(height, positive), TAKES(aspect, positive), TAKES(shift, pair),
           TAKES(aperture, nonnegative), TAKES(focus_distance, positive));

static void read_camera(Json *json, const cJSON *node, View *out) {
    CameraKeys k = {0};
    View *view = &k.view;
    json_fields(json, node, CAMERA_FIELDS, NULL, &k);
    view->has_position = k.position;
    view->has_look_at = k.look_at;
    if (k.position) read_vector(json, k.position, &view->position);
    if (k.look_at) read_vector(json, k.look_at, &view->look_at);
    if (k.up) read_direction(json, k.up, &view->up);
    view->fov_across = json_choice(json, k.fov_axis, "y|x");
    view->orthographic = json_choice(json, k.projection, "perspective|orthographic");
    json->at = node;
    if (view->orthographic && (view->fov > 0 || k.fov_axis))
        fail("an orthographic camera has no \"fov\"; give its \"height\"");
    if (!view->orthographic && view->height > 0)
        fail("\"height\" needs \"projection\": \"orthographic\"; or use \"fov\"");
    if (k.up) json->at = k.up;
    view_check(view);
    if (view->fov == 0) view->fov = out->fov;
    *out = *view;
}

static void read_background(Json *json, const cJSON *node, Scene *scene) {
    if (cJSON_IsObject(node)) {
        const Field ends[] = {
            {"bottom", read_color, 0, true}, {"top", read_color, sizeof(Color), true}, {0}};
        json_fields(json, node, ends, NULL, scene->background);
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

#undef KEYS
#define KEYS SceneKeys
static const Field *const SCENE_FIELDS =
    FIELDS({"$schema", read_string, offsetof(SceneKeys, schema), false}, TAKES(description, string),
           TAKES(parameters, node), TAKES(render, node), TAKES(camera, node),
           TAKES(background, node), TAKES(ambient, node), TAKES(lights, node),
           TAKES(materials, node), TAKES(definitions, node), NEEDS(objects, node));

void load_json_scene(Loader *loader, const char *path) {
    Scene *scene = loader->scene;
    const Names none = {.arena = &scene->scratch};
    SceneReader reader = {
        .loader = loader, .arena = &scene->arena, .materials = none, .definitions = none};
    Json *json = &reader.json;
    const Text text = load_text(loader, path);
    json_parse(json, &scene->scratch, is_pipe(path) ? "<stdin>" : path, text.bytes);

    if (cJSON_HasObjectItem(json->root, "globalData") ||
        cJSON_HasObjectItem(cJSON_GetObjectItem(json->root, "camera"), "focal_length"))
        fail("this is in a course's own format; " CONVERT_IT, path);
    SceneKeys keys = {0};
    json_fields(json, json->root, SCENE_FIELDS, NULL, &keys);
    if (keys.description) scene->description = formatted(&scene->arena, "%s", keys.description);
    read_parameters(&reader, keys.parameters);
    if (keys.render) read_settings(&reader, keys.render, &scene->settings);
    if (keys.camera) read_camera(json, keys.camera, &scene->view);
    if (keys.background) read_background(json, keys.background, scene);
    if (keys.ambient) read_color(json, keys.ambient, &scene->ambient);
    scene->has_lights = keys.lights != NULL;
    FOR_EACH_CHILD (light, json_items(json, keys.lights))
        PUSH(&scene->arena, scene->lights, read_light(json, light));
    FOR_EACH_CHILD (member, json_members(json, keys.materials)) {
        Material *material = read_new_material(&reader, member);
        material->name = COPY(&scene->arena, member->string, strlen(member->string) + 1);
        declare_name(&reader, &reader.materials, member, material);
    }
    read_definitions(&reader, keys.definitions);
    scene->root = read_top_objects(&reader, keys.objects);
    set_locator((Locator){0});
}
