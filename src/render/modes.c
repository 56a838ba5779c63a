// Pictures of what the tracer knows, in place of light.
#include "render/render.h"

enum { DEPTH_PROBES = 64 };
#define FARTHEST_GREY 0.15 // stays apart from the black of a miss
#define MOST_COST_BITS 12  // the heat scale runs from 1 test to 4096

void find_depth_range(Film *film, Arena *arena) {
    const Scene *scene = film->scene;
    Search search = scene_search(scene, arena);
    film->nearest = INFINITY;
    for (int i = 0; i < DEPTH_PROBES * DEPTH_PROBES; i++) {
        const int column = i % DEPTH_PROBES, row = i / DEPTH_PROBES;
        const Ray ray =
            camera_ray(&scene->camera, scene->settings.width * (column + 0.5) / DEPTH_PROBES,
                       scene->settings.height * (row + 0.5) / DEPTH_PROBES);
        const Hit *hit = scene_probe(scene, &search, &ray, DBL_MAX);
        if (!hit) continue;
        film->nearest = min(film->nearest, hit->t);
        film->farthest = max(film->farthest, hit->t);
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
    const double h = radians(137.508) * order;
    return add_scaled(splat(0.55), vec3(cos(h), cos(h - 2 * PI / 3), cos(h + 2 * PI / 3)), 0.4);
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
        tracer->trace(tracer, ray, &EYE_PATH);
        return heat_color(log2((double)(tests_so_far(tracer) - before + 1)) / MOST_COST_BITS);
    }
    Surface at;
    if (tracer->record) tracer->trace(tracer, ray, &EYE_PATH); // the record is of the shader's rays
    if (!nearest_hit(tracer, ray, &EYE_PATH, &at)) return BLACK;
    if (mode == MODE_DEPTH) return depth_grey(film, at.hit.t);
    if (mode == MODE_OBJECT) return object_color(at.hit.order);
    return scale(add(at.n, splat(1)), 0.5);
}
