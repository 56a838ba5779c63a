// What stands between one level of the shader and the next: counting, and recording.
#include "render/render.h"

static bool stage_has(const Settings *settings, RayKind kind) {
    return kind == RAY_EYE || settings->stage >= STAGE_REFLECT + (kind == RAY_REFRACT);
}

FLATTEN static Color counted(Tracer *tracer, const Ray *ray, const Path *path) {
    if (!stage_has(&tracer->scene->settings, path->kind)) return BLACK;
    if (path->depth > tracer->scene->settings.depth) tracer->cut_off += path->weight;
    return trace(tracer, ray, path);
}

static Color recorded(Tracer *tracer, const Ray *ray, const Path *path) {
    if (!stage_has(&tracer->scene->settings, path->kind)) return BLACK;
    RayRecord *record = tracer->record = record_ray(tracer->record, ray, path);
    const uint64_t before = tracer->counts.rays[path->kind];
    record->L = trace(tracer, ray, path);
    record->traced = tracer->counts.rays[path->kind] > before;
    tracer->record = record->parent;
    return record->L;
}

Tracer *tracer_new(Arena *arena, const Scene *scene) {
    Tracer *tracer = NEW(arena, Tracer);
    tracer->scene = scene;
    tracer->trace = counted;
    tracer->in_view = &scene->members;
    tracer->search = scene_search(scene, arena);
    if (scene->settings.count_tests) tracer->search.counters = &tracer->counts.tests;
    return tracer;
}

const RayRecord *record_pixel(Arena *arena, const Film *film, int x, int y, Bytes *bytes) {
    Tracer *tracer = tracer_new(arena, film->scene);
    sample_pixel(film, tracer, x, y, AA_OFF); // a tree past the limit is not worth recording
    RayRecord *root = tracer->record = NEW(arena, RayRecord);
    *root = (RayRecord){arena, .count = &root->number};
    tracer->trace = recorded;
    *bytes = sample_pixel(film, tracer, x, y, AA_OFF);
    return root->first_child;
}
