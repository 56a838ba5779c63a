// Names and paths in a JSON scene.
#include "load/json/reader.h"

void declare_name(SceneReader *reader, Names *names, const cJSON *member, void *value) {
    reader->json.at = member;
    if (!names_add(names, member->string, value)) fail("duplicate key; rename or remove one");
}

void *look_up(SceneReader *reader, const Names *names, const cJSON *node, const char *kind) {
    const char *name = json_string(&reader->json, node);
    void *found = names_find(names, name);
    if (!found) fail("unknown %s \"%.60s\"; %s", kind, name, HINT(name, names));
    return found;
}

const char *read_path(SceneReader *reader, const cJSON *node) {
    const char *written = json_string(&reader->json, node);
    return path_resolve(reader->arena, reader->json.path, is_pipe(written) ? "./-" : written);
}

// A setting is read as the text that its option would be given.
void read_setting(SceneReader *reader, const cJSON *node, const char *name, Settings *settings) {
    const SettingKey *key = setting_key(name);
    const char *text = cJSON_GetStringValue(reader->json.at = node);
    Vec2 pair = {0};
    if (key->kind == SETTING_PAIR) {
        read_pair(&reader->json, node, &pair);
        text = formatted(reader->arena, "%.17g,%.17g", pair.u, pair.v);
    } else if (cJSON_IsBool(node)) {
        text = cJSON_IsTrue(node) ? "true" : "false";
    } else if (!text || (key->kind != SETTING_WORD && find_choice(text, key->words) < 0)) {
        text = formatted(reader->arena, "%.15g", json_number(&reader->json, node));
    }
    settings_set(settings, name, text);
}
