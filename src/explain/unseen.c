// The warnings of `rt info`: things that are in the scene but cannot show.
#include "explain/explain.h"

// True only if certain: every corner of its box is behind the camera, or beyond one side.
static bool is_out_of_view(const Scene *scene, Box box) {
    Box seen = box_empty();
    for (int corner = 0; corner < 8; corner++)
        seen = box_include(seen, camera_project(&scene->camera, box_corner(box, corner)));
    const Box picture = {splat(0), vec3(scene->settings.width, scene->settings.height, INFINITY)};
    return seen.max.z < 0 || (seen.min.z > 0 && box_is_empty(box_intersection(seen, picture)));
}

static bool encloses(Search *search, const Shape *shape, Vec3 x) {
    const bool opaque = !shape->material || shape->material->transmit == 0;
    if (!opaque || !shape->type->intersect || !shape->type->is_solid) return false;
    return add_boundary(search, shape, &(Ray){x, vec3(1, 0, 0)});
}

void warn_of_the_unseen(Arena *arena, const Scene *scene) {
    Search search = scene_search(scene, arena);
    if (scene->root->count == 0) warning("the scene has no objects");
    for (size_t i = 0; i < scene->root->count; i++) {
        const Shape *shape = scene->root->parts[i];
        const Box box = shape_box(shape);
        if (!box_is_finite(box) || shape->line) continue;
        if (is_out_of_view(scene, box))
            warning("\"%s\" is outside the view; only its shadow or reflection can be seen",
                    shape_label(arena, shape));
        FOR_EACH (light, scene->lights)
            if (light->type != LIGHT_DIRECTIONAL && encloses(&search, shape, light->position) !=
                                                        encloses(&search, shape, scene->camera.eye))
                warning("\"%s\" shuts light %d off from the camera: one of them is inside it",
                        shape_label(arena, shape), (int)(light - scene->lights.items));
    }
}
