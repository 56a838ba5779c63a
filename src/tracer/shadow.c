// The shader's second question, visibility().
#include "tracer/record.h"

#define GRAZING 0.2 // the cosine below which a light is near a facet's horizon

Illumination sample_light(Tracer *tracer, const Light *light, int sample, const Surface *at) {
    Illumination illumination = light_sample(light, at->x, sample, &tracer->random);
    if (tracer->editor.light) tracer->editor.light(tracer->editor.context, &illumination);
    if (tracer->record) record_light(tracer->record, illumination);
    return illumination;
}

// Near the terminator a flat facet would shadow the curved surface that it stands for, in a jagged
// line. There the ray starts from the curved surface.
static Ray shadow_ray(const Surface *at, Vec3 l) {
    const Vec3 p = leave_surface(at, 1);
    return (Ray){at->blended && dot(at->face, l) < GRAZING ? add(p, at->bulge) : p, l};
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

Color visibility(Tracer *tracer, const Surface *at, const Illumination *light) {
    const Scene *scene = tracer->scene;
    Search *search = &tracer->search;
    if (scene->settings.shadows == SHADOWS_NONE) return WHITE;
    tracer->counts.rays[RAY_SHADOW]++;
    const Ray ray = shadow_ray(at, light->l);
    // The ray stops just short, so that a light set in a ceiling is not behind it.
    const double distance = min(light->distance * (1 - SQRT_ROUNDING) - 4 * at->error, DBL_MAX);
    // Any blocker will do, except that a record should name the nearest.
    search_begin(search, tracer->record ? FIND_ALL : FIND_BLOCKER, distance,
                 dot(at->face, ray.d) > 0 ? at->left_behind : NULL);
    const size_t kind = 8 * (size_t)(light->source - scene->lights.items) + (size_t)tracer->depth;
    const Shape **blocker = &tracer->blockers[kind % REMEMBERED_BLOCKERS];
    if (distance > 0 && is_blocked_again(search, blocker, &ray)) return BLACK;
    search_members(search, &scene->root->members, &ray);
    if (search->t_max < 0 && search->hits.count > 0) {
        const Hit *last = &search->hits.items[search->hits.count - 1];
        if (!last->frame && !last->carved) *blocker = last->shape;
        return BLACK;
    }
    const Color V = transmitted(search, scene->settings.shadows);
    if (tracer->record) record_shadow(tracer->record, search, &ray, V);
    return V;
}
