// The camera and the lights that rt chooses when the scene does not, and checks of those it does.
#include "scene/scene.h"

enum { PROBES = 24, MOST_STEPS_BACK = 8 };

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

// Orthographic rays start all over a rectangle, whose corners may lie beyond a floor or a wall.
// This is how far back the camera must go to bring them in front of it.
static double depth_beyond(const Scene *scene, Search *search) {
    double depth = 0;
    for (int i = 0; i < 4; i++) {
        const Ray corner = camera_ray(&scene->camera, i & 1 ? scene->settings.width : 0,
                                      i & 2 ? scene->settings.height : 0);
        const Vec3 eye = scene->camera.eye, way = sub(corner.p, eye);
        const Hit *hit = scene_probe(scene, search, &(Ray){eye, unit(way)}, length(way));
        if (!hit) continue;
        const uint32_t crossed = hit->order;
        hit = scene_probe(scene, search, &(Ray){corner.p, negate(corner.d)}, 1e6 * length(way));
        if (hit && hit->order == crossed) depth = max(depth, 1.1 * hit->t);
    }
    return depth;
}

void scene_aim(Scene *scene) {
    const Settings *settings = &scene->settings;
    View *view = &scene->view;
    const bool is_given = view->has_position, has_extent = !view->orthographic || view->height > 0;
    const bool is_placed = is_given && view->has_look_at && has_extent;
    const Box subject = is_placed ? box_around(splat(0), splat(1)) : scene_subject(scene);
    scene->camera = view_aim(view, subject, settings->width, settings->height);
    // Moving every sample within its pixel is the same as moving the picture the other way.
    scene->camera.center.u -= settings->sample_at.u - 0.5;
    scene->camera.center.v -= settings->sample_at.v - 0.5;
    Search search = scene_search(scene, &scene->scratch);
    for (int step = 0; view->orthographic && step < MOST_STEPS_BACK; step++) {
        const double depth = depth_beyond(scene, &search);
        if (depth > 0 && is_given)
            warning("the orthographic camera's picture is cut: some of its rays start beyond a "
                    "surface; move its position %.3g back",
                    depth);
        if (depth == 0 || is_given) break;
        scene->camera.eye = view->position = add_scaled(view->position, scene->camera.f, -depth);
        scene->camera.focus_distance = view->focus_distance += depth;
    }
    arena_free(&scene->scratch);
}

// Whether a grid of eye rays sees something, and each light is hidden from all that they see.
static bool is_in_the_dark(const Scene *scene, Search *search) {
    bool sees = false;
    for (int i = 0; i < PROBES * PROBES && scene->lights.count; i++) {
        const int column = i % PROBES, row = (i / PROBES + PROBES / 2) % PROBES;
        const Ray ray = camera_ray(&scene->camera, scene->settings.width * (column + 0.5) / PROBES,
                                   scene->settings.height * (row + 0.5) / PROBES);
        const Hit *hit = scene_probe(scene, search, &ray, DBL_MAX);
        if (!hit) continue;
        sees = true;
        const Vec3 x = ray_at(&ray, 0.9999 * hit->t);
        FOR_EACH (each, scene->lights) {
            Light source = *each;
            source.grid = 1;
            Illumination light;
            light_samples(&source, x, &(Random){0}, &light);
            hit = scene_probe(scene, search, &(Ray){x, light.l}, 0.9999 * light.distance);
            if (!hit || hit->material->transmit > 0) return false;
        }
    }
    return sees;
}

// A key light over the viewer's left shoulder, and a weaker fill from the right. In a closed room
// they become lamps, halfway to the wall.
void scene_light(Scene *scene) {
    const Camera *camera = &scene->camera;
    const Vec3 key = add(camera->f, sub(scale(camera->r, 0.7), scale(camera->u, 0.9)));
    const Vec3 fill = sub(camera->f, add(scale(camera->r, 0.8), scale(camera->u, 0.1)));
    for (int i = 0; i < 2 && !scene->has_lights; i++) {
        const Light light = {LIGHT_DIRECTIONAL, splat(i ? 0.25 : 0.8),
                             .direction = unit(i ? fill : key), .grid = 1};
        PUSH(&scene->arena, scene->lights, light);
    }
    Search search = scene_search(scene, &scene->scratch);
    const bool is_dark = scene->settings.shadows != SHADOWS_NONE && is_in_the_dark(scene, &search);
    if (is_dark && scene->has_lights)
        warning("the lights seem to reach nothing in view; is a wall or an object around them?");
    for (int i = 0; i < 2 && is_dark && !scene->has_lights; i++) {
        Light *light = &scene->lights.items[i];
        const Ray back = {camera->eye, negate(light->direction)};
        const Hit *wall = scene_probe(scene, &search, &back, DBL_MAX);
        *light = (Light){LIGHT_POINT, light->I, ray_at(&back, wall ? wall->t / 2 : 0), .grid = 1};
    }
    arena_free(&scene->scratch);
}
