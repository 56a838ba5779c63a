// Names and paths in a JSON scene.
#include "load/json/reader.h"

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
