// Pictures of what the tracer knows, in place of light.
#include "image/compare.h"
#include "render/optics.h"
#include "render/sampler.h"
#include "render/shader.h"

enum { DEPTH_PROBES = 64 };

#define FARTHEST_GREY 0.15 // stays apart from the black of a miss
#define MOST_COST_BITS 12  // the heat scale runs from 1 test to 4096

void find_depth_range(Film *film) {
    const Camera *camera = &film->scene->camera;
    Tracer tracer = {.scene = film->scene};
    film->nearest = INFINITY;
    for (int i = 0; i < DEPTH_PROBES * DEPTH_PROBES; i++) {
        const int column = i % DEPTH_PROBES, row = i / DEPTH_PROBES;
        const Ray ray = camera_ray(camera, camera->W * (column + 0.5) / DEPTH_PROBES,
                                   camera->H * (row + 0.5) / DEPTH_PROBES);
        Contact contacts[2];
        if (!find_nearest(&tracer, &ray, NULL, contacts)) continue;
        film->nearest = min(film->nearest, contacts[0].hit.t);
        film->farthest = max(film->farthest, contacts[0].hit.t);
    }
}

// Linear in 1 / t, as a depth buffer is, so that an endless floor does not take the whole range.
static Color depth_grey(const Film *film, double t) {
    if (film->farthest <= film->nearest) return splat(1);
    const double nearness = (1 / t - 1 / film->farthest) / (1 / film->nearest - 1 / film->farthest);
    return splat(FARTHEST_GREY + (1 - FARTHEST_GREY) * clamp(nearness, 0, 1));
}

// Steps of the golden angle keep the hues of neighbours in the file far apart.
static Color object_color(uint32_t order) {
    const double hue = radians(137.508) * order;
    return add(splat(0.55),
               scale(vec3(cos(hue), cos(hue - 2 * PI / 3), cos(hue + 2 * PI / 3)), 0.4));
}

static uint64_t tests_so_far(const Tracer *tracer) {
    uint64_t tests = tracer->counts.tests.box_tests;
    for (int i = 0; i < MAX_SHAPE_TYPES; i++) tests += tracer->counts.tests.shapes[i].tests;
    return tests;
}

NOT_INLINED Color shade_mode(const Film *film, Tracer *tracer, const Ray *ray) {
    const Mode mode = film->scene->settings.mode;
    if (mode == MODE_COST) {
        const uint64_t before = tests_so_far(tracer);
        shade(tracer, ray);
        return heat_color(log2((double)(tests_so_far(tracer) - before + 1)) / MOST_COST_BITS);
    }
    Contact contacts[2];
    tracer->counts.rays[RAY_EYE]++;
    if (!find_nearest(tracer, ray, NULL, contacts)) return splat(0);
    tracer->counts.eye_hits++;
    if (mode == MODE_DEPTH) return depth_grey(film, contacts[0].hit.t);
    if (mode == MODE_OBJECT) return object_color(contacts[0].hit.order);
    Point at;
    point_at(&at, &contacts[0], ray->d);
    return scale(add(at.n, splat(1)), 0.5);
}
