// The shader's second question, visibility().
#include "tracer/tracer.h"

#define GRAZING 0.2 // the cosine below which a light is near a facet's horizon
#define UNSEEN 70   // exp(-70) is far less light than one step of a byte, at any gamma

const Illumination *sample_light(Tracer *tracer, const Light *light, int i, const Surface *at) {
    if (i == 0) {
        light_samples(light, at->x, &tracer->random, tracer->samples);
        tracer->in_the_way = NULL;
        tracer->way_is_clear = false;
    }
    Illumination *illumination = &tracer->samples[i];
    if (tracer->editor.light) tracer->editor.light(tracer->editor.context, illumination);
    if (tracer->record) record_light(tracer->record, *illumination);
    return illumination;
}

NOT_INLINED FLATTEN static Color cast(Tracer *tracer, const Members *members, const Ray *ray,
                                      const Shape **blocker) {
    Search *search = &tracer->search;
    if (*blocker && search->t_max > 0) { // the shape that stopped the last such ray
        count_test(search, *blocker);
        search_shape(search, *blocker, ray);
        if (search->t_max < 0) return BLACK;
        *blocker = NULL;
    }
    search_members(search, members, ray);
    if (search->t_max < 0 && search->hits.count > 0) {
        const Hit *last = &search->hits.items[search->hits.count - 1];
        *blocker = last->frame || last->carved ? last->behind : last->shape;
        return BLACK;
    }
    Color V = splat(search->hits.count == 0 || tracer->scene->settings.shadows != SHADOWS_OPAQUE);
    FOR_EACH (hit, search->hits) V = mul(V, scale(hit->material->tint, hit->material->transmit));
    if (tracer->record) record_shadow(tracer->record->last_child, search, ray, V);
    return V;
}

// Black glass shows a light only in its highlight, and (m.l)^n is below exp(-n (1 - m.l)).
static bool shows_nothing(const Scene *scene, const Surface *at, Vec3 l) {
    if (!is_black(at->color) || scene->settings.highlight != HIGHLIGHT_PHONG) return false;
    const double m_l = dot(at->d, l) - 2 * dot(at->d, at->n) * dot(at->n, l);
    return at->material->shininess * (1 - max(m_l, 0)) > UNSEEN;
}

Color visibility(Tracer *tracer, const Surface *at, const Illumination *light) {
    const Scene *scene = tracer->scene;
    if (scene->settings.shadows == SHADOWS_NONE) return WHITE;
    tracer->counts.rays[RAY_SHADOW]++;
    if (tracer->way_is_clear) return WHITE;
    if (is_black(light->I) && !tracer->record) return BLACK; // as outside a spot's cone
    const double rise = dot(at->face, light->l);
    const Shape *skip = rise > 0 ? left_behind(at, false) : NULL;
    // Near the terminator a flat facet would shadow the curved surface that it stands for, in a
    // jagged line. There the ray starts from the curved surface.
    const bool is_lifted = at->blended && rise < GRAZING;
    if (!tracer->in_the_way) tracer->in_the_way = members_toward(tracer, at, light->source);
    const Members *members = is_lifted ? &scene->members : tracer->in_the_way;
    const size_t others = members->loose_count - (members->loose_count && *members->loose == skip);
    if (!tracer->record && !members->bvh && others == 0) {
        tracer->way_is_clear = !at->blended;
        return WHITE;
    }
    if (!tracer->record && shows_nothing(scene, at, light->l)) return BLACK;

    const Ray ray = {add(leave_surface(at, 1), is_lifted ? at->bulge : splat(0)), light->l};
    // The ray stops just short, so that a light set in a ceiling is not behind it.
    const double distance = min(light->distance * (1 - SQRT_ROUNDING) - 4 * at->error, DBL_MAX);
    // Any blocker will do, except that a record should name the nearest.
    search_begin(&tracer->search, tracer->record ? FIND_ALL : FIND_BLOCKER, distance, skip);
    const size_t kind = 8 * (size_t)(light->source - scene->lights.items) + (size_t)tracer->depth;
    return cast(tracer, members, &ray, &tracer->blockers[kind % REMEMBERED_BLOCKERS]);
}
