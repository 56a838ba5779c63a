// What `rt info` says of a scene.
#include "base/names.h"
#include "explain/explain.h"

static void report_camera(Report *report, const Camera *camera) {
    report_begin(report, "camera");
    report_string(report, "projection", camera->orthographic ? "orthographic" : "perspective");
    report_numbers(report, "position", camera->position.at, 3);
    report_numbers(report, "look_at", camera->look_at.at, 3);
    report_numbers(report, "up", camera->up.at, 3);
    report_number(report, camera->orthographic ? "height" : "fov",
                  camera->orthographic ? 2 * camera->s : camera->fov);
    report_end(report);
}

static void report_light(Report *report, const Light *light) {
    report_begin(report, NULL);
    report_string(report, "type", choice_name(report->text.arena, LIGHT_NAMES, (int)light->type));
    if (light->type != LIGHT_DIRECTIONAL) report_numbers(report, "position", light->position.at, 3);
    if (magnitude(light->direction) > 0)
        report_numbers(report, "direction", light->direction.at, 3);
    report_numbers(report, "color", light->I.at, 3);
    report_end(report);
}

void describe_scene(Report *report, const Scene *scene, size_t most_objects) {
    const Group *root = scene->root;
    if (scene->description) report_string(report, "description", scene->description);
    report_numbers(report, "size", (double[]){scene->settings.width, scene->settings.height}, 2);
    report_camera(report, &scene->camera);
    report_flag(report, "default_lights", !scene->has_lights);
    report_begin_list(report, "lights");
    for (size_t i = 0; i < scene->lights.count; i++) report_light(report, &scene->lights.items[i]);
    report_end_list(report);
    report_box(report, "bounds", root->box);
    report_number(report, "object_count", (double)root->count);
    report_begin_list(report, "objects");
    for (size_t i = 0; i < root->count && i < most_objects; i++)
        report_shape(report, root->members[i]);
    report_end_list(report);
    if (root->count > most_objects)
        report_number(report, "more_(-v_lists_them)", (double)(root->count - most_objects));
}

// True only if certain: every corner of its box is behind the camera, or beyond one side.
static bool is_out_of_view(const Camera *camera, Box box) {
    Box seen = box_empty();
    for (int corner = 0; corner < 8; corner++)
        seen = box_include(seen, camera_project(camera, box_corner(box, corner)));
    const Box picture = {splat(0), vec3(camera->W, camera->H, INFINITY)};
    return seen.max.z < 0 || (seen.min.z > 0 && box_is_empty(box_intersection(seen, picture)));
}

static bool encloses(const Shape *shape, Vec3 x) {
    const bool opaque = !shape->material || shape->material->transmit == 0;
    return opaque && shape->type->normal && shape->type->inside && shape->type->inside(shape, x);
}

void warn_of_the_unseen(Arena *arena, const Scene *scene) {
    const Vec3 eye = scene->camera.position;
    if (scene->root->count == 0) warning("the scene has no objects");
    for (size_t i = 0; i < scene->root->count; i++) {
        const Shape *shape = scene->root->members[i];
        const Box box = shape_box(shape);
        if (!box_is_finite(box) || shape->line) continue;
        if (is_out_of_view(&scene->camera, box)) {
            warning("\"%s\" is outside the view; only its shadow or reflection can be seen",
                    shape_label(arena, shape));
        }
        for (size_t k = 0; k < scene->lights.count; k++) {
            const Light *light = &scene->lights.items[k];
            if (light->type == LIGHT_DIRECTIONAL ||
                encloses(shape, light->position) == encloses(shape, eye))
                continue;
            warning("\"%s\" shuts light %zu off from the camera: one of them is inside it",
                    shape_label(arena, shape), k);
        }
    }
}
