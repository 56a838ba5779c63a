// The shader's second question, visibility().
#include "tracer/record.h"

#define GRAZING 0.2  // the cosine below which a light is near a facet's horizon
#define UNSEEN 1e-30 // less light than makes a step of one byte, at any gamma

const Illumination *sample_light(Tracer *tracer, const Light *light, int sample,
                                 const Surface *at) {
    if (sample == 0) {
        light_samples(light, at->x, &tracer->random, tracer->samples);
        tracer->in_the_way = NULL;
    }
    Illumination *illumination = &tracer->samples[sample];
    if (tracer->editor.light) tracer->editor.light(tracer->editor.context, illumination);
    if (tracer->record) record_light(tracer->record, *illumination);
    return illumination;
}

// Whether the shape that stopped the last such ray stops this one too.
static bool is_blocked_again(Search *search, const Shape **blocker, const Ray *ray) {
    if (!*blocker) return false;
    count_test(search, *blocker);
    search_shape(search, *blocker, ray);
    if (search->t_max >= 0) *blocker = NULL;
    return search->t_max < 0;
}

static Color transmitted(const Search *search, Shadows shadows) {
    Color V = WHITE;
    for (size_t i = 0; i < search->hits.count; i++) {
        const Material *k = search->hits.items[i].material;
        V = mul(V, scale(k->tint, shadows == SHADOWS_OPAQUE ? 0 : k->transmit));
    }
    return V;
}

NOT_INLINED FLATTEN static Color cast(Tracer *tracer, const Members *members, const Ray *ray,
                                      const Shape **blocker) {
    Search *search = &tracer->search;
    if (search->t_max > 0 && is_blocked_again(search, blocker, ray)) return BLACK;
    search_members(search, members, ray);
    if (search->t_max < 0 && search->hits.count > 0) {
        const Hit *last = &search->hits.items[search->hits.count - 1];
        if (!last->frame && !last->carved) *blocker = last->shape;
        return BLACK;
    }
    const Color V = transmitted(search, tracer->scene->settings.shadows);
    if (tracer->record) record_shadow(tracer->record, search, ray, V);
    return V;
}

Color visibility(Tracer *tracer, const Surface *at, const Illumination *light, Color term) {
    const Scene *scene = tracer->scene;
    if (scene->settings.shadows == SHADOWS_NONE) return WHITE;
    tracer->counts.rays[RAY_SHADOW]++;
    if (magnitude(term) < UNSEEN && !tracer->record) return WHITE;
    const double rise = dot(at->face, light->l);
    const Shape *skip = rise > 0 ? at->left_behind : NULL;
    // Near the terminator a flat facet would shadow the curved surface that it stands for, in a
    // jagged line. There the ray starts from the curved surface.
    const bool is_lifted = at->blended && rise < GRAZING;
    if (!tracer->in_the_way) tracer->in_the_way = members_toward(tracer, at, light->source);
    const Members *members = is_lifted ? &scene->root->members : tracer->in_the_way;
    const size_t others = members->loose_count - (members->loose_count && *members->loose == skip);
    if (!members->bvh && !others && !tracer->record) return WHITE;

    const Ray ray = {is_lifted ? add(leave_surface(at, 1), at->bulge) : leave_surface(at, 1),
                     light->l};
    // The ray stops just short, so that a light set in a ceiling is not behind it.
    const double distance = min(light->distance * (1 - SQRT_ROUNDING) - 4 * at->error, DBL_MAX);
    // Any blocker will do, except that a record should name the nearest.
    search_begin(&tracer->search, tracer->record ? FIND_ALL : FIND_BLOCKER, distance, skip);
    const size_t kind = 8 * (size_t)(light->source - scene->lights.items) + (size_t)tracer->depth;
    return cast(tracer, members, &ray, &tracer->blockers[kind % REMEMBERED_BLOCKERS]);
}
