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

void record_shadow(RayRecord *parent, const Search *search, const Ray *ray, Color V) {
    RayRecord *shadow = parent->last_child;
    shadow->traced = true;
    shadow->ray = *ray;
    shadow->V = V;
    const Hit *named = search_nearest(search), *opaque = NULL;
    if (!named) return;
    for (const Hit *hit = search->hits.items; hit < search->hits.items + search->hits.count; hit++)
        if (hit->material->transmit == 0 && (!opaque || hit->t < opaque->t)) opaque = hit;
    shadow->has_surface = true;
    shadow->blocked = is_black(V);
    surface_at(&shadow->at, search, opaque ? opaque : named, ray);
}
