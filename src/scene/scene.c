#include "scene/scene.h"

void scene_set_defaults(Scene *scene) {
    scene->settings = default_settings();
    scene->camera.fov = 40;
    scene->ambient = splat(0.1);
}

Group *scene_add_group(Scene *scene, Group *group) {
    group->older = scene->newest_group;
    scene->newest_group = group;
    return group;
}

// The box around the bounded objects; a small one about the origin if there are none.
static Box scene_subject(const Scene *scene) {
    Box subject = scene->root->box;
    if (!box_is_finite(subject)) {
        subject = box_empty();
        for (size_t i = 0; i < scene->root->count; i++) {
            const Box box = shape_box(scene->root->members[i]);
            if (box_is_finite(box)) subject = box_union(subject, box);
        }
    }
    return largest(box_size(subject)) > 0 ? subject : box_around(splat(0), splat(2));
}

// A key light over the viewer's left shoulder, and a weaker fill from the right.
static void add_default_lights(Scene *scene) {
    const Camera *camera = &scene->camera;
    const Vec3 key = add(camera->f, sub(scale(camera->r, 0.7), scale(camera->u, 0.9)));
    const Vec3 fill = sub(camera->f, add(scale(camera->r, 0.8), scale(camera->u, 0.1)));
    Light light = {.type = LIGHT_DIRECTIONAL, .I = splat(0.8), .direction = unit(key), .grid = 1};
    PUSH(&scene->arena, scene->lights, light);
    light.I = splat(0.25);
    light.direction = unit(fill);
    PUSH(&scene->arena, scene->lights, light);
}

void scene_prepare(Scene *scene) {
    const Settings *settings = &scene->settings;
    camera_aim(&scene->camera, scene_subject(scene), settings->width, settings->height);
    if (!scene->has_lights) add_default_lights(scene);
    const Simd simd = simd_select(settings->simd);
    for (Group *group = scene->newest_group; group && settings->accel == ACCEL_BVH;
         group = group->older) {
        group_build(&scene->arena, group, simd, settings->threads);
    }
}

void scene_free(Scene *scene) {
    arena_free(&scene->arena);
    arena_free(&scene->scratch);
    *scene = (Scene){0};
}
