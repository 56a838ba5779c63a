// Shortcut: no shadow ray is sent to a light that stands at the eye.
//
// It cannot change a pixel: for such a light plain.c searches the eye ray itself, short of its
// nearest hit, and so finds nothing.
#pragma once

#include <stddef.h>

#include "lecture/world.h"
#include "math/vec.h"
#include "scene/scene.h"
#include "shapes/surface.h"
#include "tracer/shadow.h"
#include "tracer/shortcuts/light_set.h"

static inline LightSet lights_at_eye(const Scene *scene) {
    LightSet set = NO_LIGHTS;
    for (size_t i = 0; i < scene->lights.count; i++)
        if (shines_from(&scene->lights.items[i], scene->camera.eye)) set |= only_light((int)i);
    return set;
}

// Whether shines_along_eye_ray() holds for all of those lights. The surface must not be smooth.
static inline bool is_seen_from_eye(const Scene *scene, const Surface *at) {
    return at->detail->depth == 1 && is_equal(at->detail->found_by->p, scene->camera.eye);
}
