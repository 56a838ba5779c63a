// Whitted's shader:
//
//   L = emission + diffuse color ambient
//     + sum over lights with n.l > 0 of  V I (diffuse color n.l + specular max(0, m.l)^shininess)
//     + reflect L(mirrored ray) + transmit L(refracted ray)
#include "render/shader.h"

#include "base/limit.h"
#include "render/record.h"

// What the surface that a ray leaves can tell it. Either may be NULL.
typedef struct {
    const Shape *missed;
    const Contact *touching; // a surface flush with the one just passed through, so hit at once
} Start;

NOT_INLINED FLATTEN static Color trace(Tracer *tracer, const Ray *ray, Path path, Start start);

// V, by a shadow ray. It stops just short, so that a light set in a ceiling is not behind it.
static Color visibility(Tracer *tracer, const Point *at, Illumination light, size_t slot) {
    const Ray ray = {shadow_origin(at, light.l), light.l};
    const double distance = light.distance * (1 - sqrt(ROUNDING)) - 4 * at->surface->error;
    if (tracer->record) tracer->record->ray = ray;
    return find_visibility(tracer, &ray, known_miss(at, light.l), distance,
                           &tracer->blockers[slot % REMEMBERED_BLOCKERS]);
}

// One light's term: Lambert and Phong, dimmed by what is in the way.
static Color direct_light(Tracer *tracer, const Point *at, size_t index, int sample, int depth) {
    const Stage stage = tracer->scene->settings.stage;
    const Material *material = at->material;
    const Illumination light = light_sample(&tracer->scene->lights.items[index], at->surface->point,
                                            sample, &tracer->random);
    const double n_dot_l = dot(at->n, light.l);
    if (tracer->record) record_light(tracer, index, light, n_dot_l);
    Color V = splat(0), diffuse = splat(0), L = splat(0);
    double specular = 0;
    if (n_dot_l > 0)
        V = stage < STAGE_SHADOWS ? splat(1)
                                  : visibility(tracer, at, light, 8 * index + (size_t)depth);
    if (largest(V) > 0) {
        diffuse = scale(at->color, material->diffuse * n_dot_l);
        if (material->specular > 0 && stage >= STAGE_SPECULAR) {
            specular = material->specular * power(max(0, dot(at->m, light.l)), material->shininess);
        }
        L = mul(mul(V, light.I), add(diffuse, splat(specular)));
    }
    if (tracer->record) record_terms(tracer, V, diffuse, specular, L);
    return L;
}

// share x L(ray), unless the ray would be too deep or matter too little.
static Color spawn(Tracer *tracer, RayKind kind, Vec3 p, Vec3 d, Color share, Path parent,
                   Start start) {
    const Settings *settings = &tracer->scene->settings;
    const Path path = {kind, parent.depth + 1, parent.weight * largest(share)};
    const bool wanted = path.depth <= settings->depth && path.weight >= settings->cutoff;
    const bool traced = wanted && ++tracer->tree_rays <= MAX_TREE_RAYS;
    const Ray ray = {p, renormalized(d)};
    if (tracer->record) record_begin(tracer, &ray, path);
    const Color L = traced ? trace(tracer, &ray, path, start) : splat(0);
    if (tracer->record) record_end(tracer, traced, share, L);
    return mul(share, L);
}

static Color trace(Tracer *tracer, const Ray *ray, Path path, Start start) {
    const Scene *scene = tracer->scene;
    const Stage stage = scene->settings.stage;
    tracer->counts.rays[path.kind]++;
    Contact contacts[2];
    const int found = start.touching ? 1 : find_nearest(tracer, ray, start.missed, contacts);
    if (!found) return scene_background(scene, ray->d);
    tracer->counts.eye_hits += path.kind == RAY_EYE;

    const Contact *contact = start.touching ? start.touching : &contacts[0];
    Point at;
    point_at(&at, contact, ray->d);
    const Material *material = at.material;
    Color L = add(material->emission,
                  stage == STAGE_FLAT ? at.color
                                      : scale(mul(at.color, scene->ambient), material->diffuse));
    if (tracer->record) record_hit(tracer->record, contact, start.touching != NULL, &at, L);

    for (size_t i = 0; stage >= STAGE_LAMBERT && i < scene->lights.count; i++) {
        const int grid = scene->lights.items[i].grid;
        for (int sample = 0; sample < grid * grid; sample++)
            L = add(L, direct_light(tracer, &at, i, sample, path.depth));
    }
    if (stage < STAGE_REFLECT || (material->reflect == 0 && material->transmit == 0)) return L;

    Bounce bounce;
    bounce_at(&bounce, &at);
    if (tracer->record) bounce_at(&tracer->record->bounce, &at);
    L = add(L, spawn(tracer, RAY_REFLECT, at.above, at.m, bounce.reflect, path,
                     (Start){known_miss(&at, at.m), NULL}));
    if (stage < STAGE_REFRACT || material->transmit == 0 || bounce.total_reflection) return L;
    const Vec3 below = leave_surface(at.surface, negate(at.face), negate(at.d));
    return add(L, spawn(tracer, RAY_REFRACT, below, bounce.refracted, bounce.transmit, path,
                        (Start){NULL, found == 2 ? &contacts[1] : NULL}));
}

Color shade(Tracer *tracer, const Ray *ray) {
    const Path path = {RAY_EYE, 1, 1};
    if (tracer->record) record_begin(tracer, ray, path);
    const Color L = trace(tracer, ray, path, (Start){0});
    if (tracer->record) record_end(tracer, true, splat(1), L);
    return L;
}
