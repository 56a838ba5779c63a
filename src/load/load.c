#include "load/load.h"

void scene_load(Scene *scene, const char *path, const LoadOptions *options) {
    const Names none = {.arena = &scene->scratch};
    Loader loader = {scene, options, none, {{none, none}, {none, none}}, NULL};
    scene_set_defaults(scene);
    const int format = find_choice(path_extension(path), "nff|obj");
    if (format >= 0 && options->overrides.count) {
        fail("%s has no parameter \"%s\"; only JSON scenes have parameters", path,
             options->overrides.items[0].name);
    }
    if (format < 0)
        load_json_scene(&loader, path);
    else if (format == 0)
        load_nff_scene(&loader, path);
    else
        scene->root = load_obj_mesh(&loader, path, (MeshOptions){0});
    arena_free(&scene->scratch);
}
