#include "load/load.h"

void scene_load(Scene *scene, const char *path, const LoadOptions *options) {
    const Names none = {.arena = &scene->scratch};
    Loader loader = {scene, options, none, .meshes = {{none, none}, {none, none}}};
    *scene = (Scene){.settings = default_settings(), .view.fov = 40, .ambient = splat(0.1)};
    scene_add_material(scene, &DEFAULT_MATERIAL);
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
