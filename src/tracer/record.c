#include "tracer/tracer.h"

RayRecord *record_ray(RayRecord *parent, const Ray *ray, const Path *path) {
    RayRecord *child = NEW(parent->arena, RayRecord);
    *child = (RayRecord){parent->arena,          parent,        .number = ++*parent->count,
                         .count = parent->count, .path = *path, .ray = *ray};
    child->path.from = &parent->at;
    *(parent->last_child ? &parent->last_child->next : &parent->first_child) = child;
    return parent->last_child = child;
}

void record_light(RayRecord *parent, Illumination light) {
    RayRecord *shadow = record_ray(parent, &(Ray){parent->at.x, light.l},
                                   &(Path){RAY_SHADOW, .depth = parent->path.depth});
    shadow->light = light;
    shadow->V = WHITE;
}

void record_surface(RayRecord *record, const Surface *at, bool flush) {
    record->has_surface = true;
    record->flush = flush;
    record->at = *at;
    if (flush) record->at.hit.t = 0;
}

void record_shadow(RayRecord *shadow, const Search *search, const Ray *ray, Color V) {
    const Hit *nearest = search_nearest(search), *opaque = NULL;
    FOR_EACH (hit, search->hits)
        if (hit->material->transmit == 0 && (!opaque || hit->t < opaque->t)) opaque = hit;
    shadow->traced = true;
    shadow->ray = *ray;
    shadow->V = V;
    shadow->has_surface = nearest;
    shadow->blocked = is_black(V);
    if (nearest) surface_at(&shadow->at, search, opaque ? opaque : nearest, ray);
}
