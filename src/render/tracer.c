#include "render/tracer.h"

#include "render/record.h"

static Counters *counters_of(Tracer *tracer) {
    return tracer->scene->settings.count_tests ? &tracer->counts.tests : NULL;
}

typedef struct {
    Search search;
    const Ray *ray;
    Contact *contacts;
    int count;
} Nearest;

static void keep(Contact *contact, const Hit *hit) {
    contact->hit = *hit;
    if (hit->surface) contact->surface = *hit->surface;
}

// Negative if `a` was written before `b`.
static int64_t written_order(const Hit *a, const Hit *b) {
    return a->order != b->order ? (int64_t)a->order - b->order
                                : (int64_t)a->shape->line - b->shape->line;
}

// Distances within rounding of each other are the same distance.
static void keep_nearest(Search *search, const Hit *hit) {
    Nearest *nearest = (Nearest *)search;
    Contact *first = &nearest->contacts[0], *second = &nearest->contacts[1];
    const double slack = ray_error(nearest->ray, hit->t);
    if (nearest->count == 0 || hit->t < first->hit.t - slack) {
        keep(first, hit);
        nearest->count = 1;
        search->query.t_max = hit->t + slack;
        return;
    }
    const int64_t order = written_order(hit, &first->hit);
    if (order == 0) return;
    if (order < 0) {
        *second = *first;
        keep(first, hit);
    } else if (nearest->count == 1 || written_order(hit, &second->hit) < 0) {
        keep(second, hit);
    }
    nearest->count = 2;
}

int find_nearest(Tracer *tracer, const Ray *ray, const Shape *missed, Contact contacts[2]) {
    Nearest nearest = {
        {{DBL_MAX, true, NULL, missed}, keep_nearest, true, counters_of(tracer)}, ray, contacts, 0};
    group_intersect(tracer->scene->root, ray, &nearest.search);
    for (int i = 0; i < nearest.count; i++) {
        if (!contacts[i].hit.surface) hit_surface(&contacts[i].hit, ray, &contacts[i].surface);
        contacts[i].hit.surface = NULL;
    }
    return nearest.count;
}

typedef struct {
    Search search;
    Color V;
    const Shape **blocker;
    RayRecord *record;
} Shadow;

static void dim_light(Search *search, const Hit *hit) {
    Shadow *shadow = (Shadow *)search;
    const Material *material = hit_material(hit);
    shadow->V = mul(shadow->V, scale(material->tint, material->transmit));
    if (shadow->record) record_crossing(shadow->record, hit);
    if (material->transmit > 0) return;
    if (!hit->placed) *shadow->blocker = hit->shape;
    // Any blocker will do, except that a record should name the nearest.
    search->query.t_max = shadow->record ? hit->t : -1;
}

Color find_visibility(Tracer *tracer, const Ray *ray, const Shape *missed, double distance,
                      const Shape **blocker) {
    const bool recording = tracer->record != NULL;
    Shadow shadow = {{{distance, false, NULL, missed}, dim_light, recording, counters_of(tracer)},
                     splat(1),
                     blocker,
                     tracer->record};
    tracer->counts.rays[RAY_SHADOW]++;
    if (*blocker && !recording) {
        shape_intersect(*blocker, ray, &shadow.search);
        if (shadow.search.query.t_max < 0) return splat(0);
        *blocker = NULL;
    }
    group_intersect(tracer->scene->root, ray, &shadow.search);
    return shadow.V;
}
