// Whitted's shader:
//
//   L = emission + diffuse color ambient
//     + sum over lights with n.l > 0 of  V I (diffuse color n.l + specular max(0, m.l)^shininess)
//     + reflect L(mirrored ray) + transmit L(refracted ray)
#include "render/shader.h"

#include "base/limit.h"
#include "render/record.h"

static Color trace(Tracer *tracer, const Ray *ray, Path path, const Contact *touching);

// V, by a shadow ray. It stops just short, so that a light set in a ceiling is not behind it.
static Color visibility(Tracer *tracer, const Point *at, const Illumination *light, size_t slot) {
    const Ray ray = {shadow_origin(at, light->l), light->l};
    const double distance = light->distance * (1 - sqrt(ROUNDING)) - 4 * at->surface->error;
    if (tracer->record) tracer->record->ray = ray;
    return find_visibility(tracer, &ray, distance, &tracer->blockers[slot % REMEMBERED_BLOCKERS]);
}

// One light's term: Lambert and Phong, dimmed by what is in the way.
static Color direct_light(Tracer *tracer, const Point *at, size_t index, int sample, int depth) {
    const Stage stage = tracer->scene->settings.stage;
    const Material *material = at->material;
    LightTerms terms = {.index = index, .V = splat(1)};
    terms.light = light_sample(&tracer->scene->lights.items[index], at->surface->point, sample,
                               &tracer->random);
    terms.n_dot_l = dot(at->n, terms.light.l);
    if (tracer->record)
        record_begin(tracer, &(Ray){at->above, terms.light.l}, (Path){RAY_SHADOW, depth, 0});
    Color L = splat(0);
    if (terms.n_dot_l > 0) {
        if (stage >= STAGE_SHADOWS)
            terms.V = visibility(tracer, at, &terms.light, index * 8 + (size_t)depth);
        terms.diffuse = scale(at->color, material->diffuse * terms.n_dot_l);
        terms.m_dot_l = dot(at->m, terms.light.l);
        if (stage >= STAGE_SPECULAR && material->specular > 0 && largest(terms.V) > 0) {
            terms.specular = material->specular * power(max(0, terms.m_dot_l), material->shininess);
        }
        L = mul(mul(terms.V, terms.light.I), add(terms.diffuse, splat(terms.specular)));
    }
    if (tracer->record) record_light(tracer, terms, L);
    return L;
}

// share x L(ray), unless the ray would be too deep or matter too little.
static Color spawn(Tracer *tracer, RayKind kind, Ray ray, Color share, Path parent,
                   const Contact *touching) {
    const Settings *settings = &tracer->scene->settings;
    const Path path = {kind, parent.depth + 1, parent.weight * largest(share)};
    const bool wanted = path.depth <= settings->depth && path.weight >= settings->cutoff;
    const bool traced = wanted && ++tracer->tree_rays <= MAX_TREE_RAYS;
    ray.d = unit(ray.d);
    if (tracer->record) record_begin(tracer, &ray, path);
    const Color L = traced ? trace(tracer, &ray, path, touching) : splat(0);
    if (tracer->record) record_end(tracer, traced, share, L);
    return mul(share, L);
}

// `touching` is a surface flush with the one that the ray has just passed through, or NULL.
static Color trace(Tracer *tracer, const Ray *ray, Path path, const Contact *touching) {
    const Scene *scene = tracer->scene;
    const Stage stage = scene->settings.stage;
    tracer->counts.rays[path.kind]++;
    Contact contacts[2];
    const int found = touching ? 1 : find_nearest(tracer, ray, contacts);
    if (!found) return scene_background(scene, ray->d);
    tracer->counts.eye_hits += path.kind == RAY_EYE;

    const Contact *contact = touching ? touching : &contacts[0];
    const Point at = point_at(contact, ray->d);
    const Material *material = at.material;
    Color L = add(material->emission,
                  stage == STAGE_FLAT ? at.color
                                      : scale(mul(at.color, scene->ambient), material->diffuse));
    if (tracer->record) record_hit(tracer->record, contact, touching != NULL, &at, L);

    for (size_t i = 0; stage >= STAGE_LAMBERT && i < scene->lights.count; i++) {
        const int grid = scene->lights.items[i].grid;
        for (int sample = 0; sample < grid * grid; sample++)
            L = add(L, direct_light(tracer, &at, i, sample, path.depth));
    }
    if (stage < STAGE_REFLECT || (material->reflect == 0 && material->transmit == 0)) return L;

    const Bounce bounce = bounce_at(&at);
    if (tracer->record) tracer->record->bounce = bounce;
    L = add(L, spawn(tracer, RAY_REFLECT, (Ray){at.above, at.m}, bounce.reflect, path, NULL));
    if (stage < STAGE_REFRACT || material->transmit == 0 || bounce.total_reflection) return L;
    const Ray refracted = {leave_surface(&at, -1), bounce.refracted};
    return add(L, spawn(tracer, RAY_REFRACT, refracted, bounce.transmit, path,
                        found == 2 ? &contacts[1] : NULL));
}

Color shade(Tracer *tracer, const Ray *ray) {
    const Path path = {RAY_EYE, 1, 1};
    if (tracer->record) record_begin(tracer, ray, path);
    const Color L = trace(tracer, ray, path, NULL);
    if (tracer->record) record_end(tracer, true, splat(1), L);
    return L;
}
