#include "load/loader.h"

#include "base/decode.h"
#include "base/file.h"
#include "image/gamma.h"
#include "shapes/polygon.h"

#include <string.h>

static const char *record_input(const Loader *loader, const char *path) {
    Scene *scene = loader->scene;
    const InputFile file = {format_string(&scene->arena, "%s", path), file_stamp(path)};
    PUSH(&scene->arena, scene->files, file);
    return file.path;
}

bool load_finds(Loader *loader, const char *path) {
    return file_exists(record_input(loader, path)) && !file_is_folder(path);
}

Text load_text(Loader *loader, const char *path) {
    Text text = file_read(&loader->scene->scratch, record_input(loader, path));
    if (is_picture(&text))
        fail("%s is a picture, not a scene; to compare pictures, use rt compare A B", path);
    decode_text(&text, path);
    return text;
}

const Picture *load_picture(Loader *loader, const char *path) {
    Arena *arena = &loader->scene->arena;
    Picture *picture = names_find_exact(&loader->pictures, path);
    if (picture) return picture;
    picture = NEW(arena, Picture);
    path = record_input(loader, path);
    const Image image = image_read(arena, path);
    picture->image = image_on_white(arena, &image);
    for (int i = 0; i < 256; i++) picture->light[i] = gamma_decode(i / 255.0, GAMMA_SRGB);
    names_add(&loader->pictures, path, picture);
    return picture;
}

Shape *load_polygon(const Loader *loader, const Outline *outline) {
    Arena *arena = &loader->scene->arena;
    if (outline->count == 3 && loader->options->method == METHOD_AUTO)
        return triangle_new(arena, outline);
    const PlaneFit plane = outline_plane(outline);
    if (magnitude(plane.n) == 0) return NULL;
    outline_require_planar(outline, &plane);
    return polygon_new(arena, outline, &plane, loader->options->method);
}

Group *load_group(const Loader *loader, ShapeList members, bool is_part) {
    Scene *scene = loader->scene;
    return scene_add_group(
        scene, group_new(&scene->arena, members.items, members.count, sizeof(Group), is_part));
}

void scene_load(Scene *scene, const char *path, const LoadOptions *options) {
    const Names none = {.arena = &scene->scratch};
    Loader loader = {scene, options, none, {{none, none}, {none, none}}};
    scene_set_defaults(scene);
    const int format = find_choice(path_extension(path), "nff|obj");
    if (format >= 0 && options->overrides.count) {
        fail("%s has no parameter \"%s\"; only JSON scenes have parameters", path,
             options->overrides.items[0].name);
    }
    if (format < 0) {
        load_json_scene(&loader, path);
    } else if (format == 0) {
        load_nff_scene(&loader, path);
    } else {
        scene->root = load_obj_mesh(&loader, path, (MeshOptions){0});
    }
    arena_free(&scene->scratch);
}
