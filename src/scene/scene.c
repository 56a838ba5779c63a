#include "scene/scene.h"

void scene_set_defaults(Scene *scene) {
    scene->settings = default_settings();
    scene->view.fov = 40;
    scene_add_material(scene, &DEFAULT_MATERIAL);
    scene->ambient = splat(0.1);
}

Material *scene_add_material(Scene *scene, const Material *material) {
    Material *copy = arena_copy(&scene->arena, material, 1, sizeof(Material));
    PUSH(&scene->arena, scene->materials, copy);
    return copy;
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
            const Box box = shape_box(scene->root->parts[i]);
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

// A stage is an edit of the scene, so the shader need not know of it. The tracer drops the mirrored
// and refracted rays, since the weights of glass are still needed for its shadows.
static void keep_stage(Scene *scene, Stage stage) {
    if (stage < STAGE_SHADOWS) scene->settings.shadows = SHADOWS_NONE;
    for (size_t i = 0; stage < STAGE_SPECULAR && i < scene->materials.count; i++) {
        Material *material = scene->materials.items[i];
        material->specular = BLACK;
        if (stage > STAGE_FLAT) continue;
        material->diffuse = 1;
        material->has_ambient = false;
    }
    if (stage > STAGE_FLAT) return;
    scene->lights.count = 0;
    scene->ambient = WHITE;
}

void scene_aim(Scene *scene) {
    const Settings *settings = &scene->settings;
    const bool is_placed = scene->view.has_position && scene->view.has_look_at &&
                           (!scene->view.orthographic || scene->view.height > 0);
    const Box subject = is_placed ? box_around(splat(0), splat(1)) : scene_subject(scene);
    scene->camera = view_aim(&scene->view, subject, settings->width, settings->height);
    // Moving every sample within its pixel is the same as moving the picture the other way.
    scene->camera.center.u -= settings->sample_at.u - 0.5;
    scene->camera.center.v -= settings->sample_at.v - 0.5;
}

Search scene_search(const Scene *scene, Arena *arena) {
    return (Search){.material = scene->materials.items[0], .arena = arena};
}

const Hit *scene_probe(const Scene *scene, Search *search, const Ray *ray, double t_max) {
    search_begin(search, FIND_NEAREST, t_max, NULL);
    search_members(search, &scene->root->members, ray);
    return search_nearest(search);
}

void scene_prepare(Scene *scene) {
    const Settings *settings = &scene->settings;
    const Simd simd = simd_select(settings->simd);
    for (Group *group = scene->newest_group; group && settings->accel == ACCEL_BVH;
         group = group->older) {
        group_build(&scene->arena, group, simd, settings->threads);
    }
    scene_aim(scene);
    if (!scene->has_lights) add_default_lights(scene);
    keep_stage(scene, settings->stage);
}

void scene_free(Scene *scene) {
    arena_free(&scene->arena);
    arena_free(&scene->scratch);
    *scene = (Scene){0};
}
