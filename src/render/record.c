#include "render/record.h"

void record_begin(Tracer *tracer, const Ray *ray, Path path) {
    RayRecord *parent = tracer->record, *child = NEW(parent->arena, RayRecord);
    *child = (RayRecord){.arena = parent->arena, .parent = parent, .path = path, .ray = *ray};
    *(parent->last_child ? &parent->last_child->next : &parent->first_child) = child;
    parent->last_child = tracer->record = child;
}

void record_end(Tracer *tracer, bool traced, Color share, Color L) {
    RayRecord *record = tracer->record;
    record->traced = traced;
    record->share = share;
    record->L = L;
    tracer->record = record->parent;
}

void record_light(Tracer *tracer, size_t index, Illumination light, double n_dot_l) {
    const RayRecord *parent = tracer->record;
    record_begin(tracer, &(Ray){parent->at.above, light.l},
                 (Path){RAY_SHADOW, parent->path.depth, 0});
    tracer->record->terms =
        (LightTerms){index, light, n_dot_l, .m_dot_l = dot(parent->at.m, light.l)};
}

void record_terms(Tracer *tracer, Color V, Color diffuse, double specular, Color L) {
    LightTerms *terms = &tracer->record->terms;
    terms->V = V;
    terms->diffuse = diffuse;
    terms->specular = specular;
    record_end(tracer, terms->n_dot_l > 0 && tracer->scene->settings.stage >= STAGE_SHADOWS,
               splat(1), L);
}

void record_hit(RayRecord *record, const Contact *contact, bool flush, const Point *at,
                Color unlit) {
    record->has_contact = true;
    record->contact = *contact;
    if (flush) record->contact.hit.t = 0;
    record->at = *at;
    record->at.surface = &record->contact.surface;
    record->unlit = unlit;
}

void record_crossing(RayRecord *record, const Hit *hit) {
    const bool opaque = hit_material(hit)->transmit == 0;
    const bool nearer = !record->has_contact || hit->t < record->contact.hit.t;
    if (opaque == record->blocked ? !nearer : !opaque) return;
    record->has_contact = true;
    record->blocked = opaque;
    record->contact.hit = *hit;
    record->contact.hit.surface = NULL;
    hit_surface(hit, &record->ray, &record->contact.surface);
}
