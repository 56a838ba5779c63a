#include "scene/scene.h"

Material *scene_add_material(Scene *scene, const Material *material) {
    Material *copy = COPY(&scene->arena, material, 1);
    PUSH(&scene->arena, scene->materials, copy);
    return copy;
}

// A stage is an edit of the scene, so the shader need not know of it. The tracer drops the mirrored
// and refracted rays, since the weights of glass are still needed for its shadows.
static void keep_stage(Scene *scene, int stage) {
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

void scene_prepare(Scene *scene) {
    Settings *settings = &scene->settings;
    settings->count_tests |= settings->mode == MODE_COST;
    if (settings->mode != MODE_SHADED) settings->gamma = 1; // these show values, not light
    const Simd simd = simd_select(settings->simd);
    scene->members = scene->root->members;
    if (settings->accel == ACCEL_NONE) scene->groups.count = 0;
    FOR_EACH (group, scene->groups) group_build(&scene->arena, *group, simd, settings->threads);
    if (scene->root->count > FEW_PARTS) scene->members = scene->root->members;
    scene_aim(scene);
    scene_light(scene);
    keep_stage(scene, settings->stage);
}

void scene_free(Scene *scene) {
    arena_free(&scene->arena);
    arena_free(&scene->scratch);
    *scene = (Scene){0};
}
