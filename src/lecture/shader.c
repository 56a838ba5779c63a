// Whitted's shader. At a point with material k, n is the unit normal turned toward the ray, d the
// way the ray came, m its mirrored direction, and l the direction to a light of strength I:
//
//   L = emission + diffuse color ambient
//     + sum over lights with n.l > 0 of  V I (diffuse color n.l + specular max(0, m.l)^shininess)
//     + reflect L(mirrored ray) + transmit L(refracted ray)
//
// It asks the scene two questions: nearest_hit(), and visibility(), which is V.
#include "tracer/tracer.h"

Vec3 mirrored(Vec3 d, Vec3 n) { return add_scaled(d, n, -2 * dot(d, n)); }

Color unlit_terms(const Scene *scene, const Surface *at) {
    const Material *k = at->material;
    const Color k_a = k->has_ambient ? k->ambient : scale(at->color, k->diffuse);
    return add(k->emission, mul(k_a, scene->ambient));
}

// Lambert: a matte surface is as bright as the light is square-on to it.
Color diffuse_term(const Surface *at, Vec3 l) {
    return scale(at->color, at->material->diffuse * dot(at->n, l));
}

// Phong's highlight lies around m. Blinn's lies where n is halfway between l and the eye.
double highlight_cosine(Highlight highlight, const Surface *at, Vec3 l) {
    if (highlight == HIGHLIGHT_PHONG) return dot(mirrored(at->d, at->n), l);
    return dot(at->n, unit(sub(l, at->d)));
}

Color specular_term(Highlight highlight, const Surface *at, Vec3 l) {
    const Material *k = at->material;
    if (is_black(k->specular)) return BLACK;
    const double cosine = highlight_cosine(highlight, at, l);
    const double n_l = highlight == HIGHLIGHT_BLINN_COSINE ? dot(at->n, l) : 1;
    return scale(k->specular, power(max(0, cosine), k->shininess) * n_l);
}

static Color direct(Tracer *tracer, const Surface *at, const Illumination *light) {
    if (!(dot(at->n, light->l) > 0)) return BLACK;
    const Color V = visibility(tracer, at, light);
    if (is_black(V)) return BLACK;
    const Color specular = specular_term(tracer->scene->settings.highlight, at, light->l);
    return mul(mul(V, light->I), add(diffuse_term(at, light->l), specular));
}

// The share of unpolarised light that a boundary reflects.
static double fresnel(double eta, double cos_in, double cos_out) {
    const double s = (eta * cos_in - cos_out) / (eta * cos_in + cos_out);
    const double p = (cos_in - eta * cos_out) / (cos_in + eta * cos_out);
    return min((s * s + p * p) / 2, 1);
}

// How the light is shared between the mirrored and the refracted ray. Snell's law says
// sin(out) = eta sin(in); where that is above 1, all of the light is reflected.
Bounce snell(const Surface *at) {
    const Material *k = at->material;
    Bounce b = {.reflect = k->reflect, .cos_in = -dot(at->d, at->n)};
    if (k->transmit == 0) { // Schlick's curve runs from `reflect` head-on to 1 at grazing
        if (k->fresnel) b.reflect = mix(k->reflect, WHITE, power(1 - fabs(b.cos_in), 5));
        return b;
    }
    const double cos2_out = 1 - at->eta * at->eta * (1 - b.cos_in * b.cos_in);
    b.refracts = cos2_out >= 0;
    b.cos_out = sqrt(max(cos2_out, 0));
    b.refracted = add_scaled(scale(at->d, at->eta), at->n, at->eta * b.cos_in - b.cos_out);
    const double F = !b.refracts ? 1 : k->fresnel ? fresnel(at->eta, fabs(b.cos_in), b.cos_out) : 0;
    b.reflect = add(k->reflect, splat(k->transmit * F));
    b.transmit = scale(at->tint, k->transmit * (1 - F));
    return b;
}

// share x L(ray), one level deeper. The tracer passes the ray back to trace().
static Color follow(Tracer *tracer, RayKind kind, Ray ray, Color share, const Surface *from,
                    const Path *parent) {
    const Path path = {kind, parent->depth + 1, parent->weight * largest(share), from};
    return mul(share, tracer->trace(tracer, &ray, &path));
}

// L: the light that comes back along a ray.
Color trace(Tracer *tracer, const Ray *ray, const Path *path) {
    const Scene *scene = tracer->scene;
    if (path->depth > scene->settings.depth || path->weight < scene->settings.cutoff) return BLACK;
    Surface at;
    if (!nearest_hit(tracer, ray, path, &at)) return background(scene, ray->d, path->kind);

    Color L = unlit_terms(scene, &at);
    for (size_t i = 0; i < scene->lights.count; i++) {
        const Light *light = &scene->lights.items[i];
        for (int sample = 0; sample < light->grid * light->grid; sample++)
            L = add(L, direct(tracer, &at, sample_light(tracer, light, sample, &at)));
    }
    if (is_black(at.material->reflect) && at.material->transmit == 0) return L;

    const Bounce b = snell(&at);
    const Vec3 m = mirrored(at.d, at.n);
    L = add(L, follow(tracer, RAY_REFLECT, ray_from(&at, m), b.reflect, &at, path));
    if (!b.refracts) return L;
    const Ray refracted = ray_through(&at, b.refracted);
    return add(L, follow(tracer, RAY_REFRACT, refracted, b.transmit, &at, path));
}
