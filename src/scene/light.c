#include "scene/light.h"

static double spot_share(const Light *light, Vec3 l) {
    const double cosine = -dot(l, light->direction);
    if (cosine >= light->cos_inner) return 1;
    if (cosine <= light->cos_outer) return 0;
    const double outer = light->cos_outer, inner = light->cos_inner;
    const double s = light->fades_by_angle
                         ? (acos(outer) - acos(cosine)) / (acos(outer) - acos(inner))
                         : (cosine - outer) / (inner - outer);
    return s * s * (3 - 2 * s);
}

double light_falloff(const Light *light, double d) {
    const Vec3 c = light->falloff;
    if (is_black(c)) return 1;
    const double factor = 1 / (c.x + c.y * d + c.z * d * d);
    return light->capped ? min(factor, 1) : factor;
}

static Illumination from_point(const Light *light, Vec3 to_light, Color I) {
    const double square = dot(to_light, to_light);
    return (Illumination){light, scale(to_light, inverse_root(square)), sqrt(square), I};
}

// Each of an area light's samples lies at random within its own cell of the grid. They are made
// together, so that the processor overlaps their square roots.
static void sample_area(const Light *light, Vec3 x, Random *random, Illumination *samples) {
    const int grid = light->grid;
    const double cell = 1.0 / grid;
    const Vec3 along_u = scale(light->edges[0], cell), along_v = scale(light->edges[1], cell);
    const Vec3 corner =
        add_scaled(sub(light->position, x), add(light->edges[0], light->edges[1]), -0.5);
    const Color I = scale(light->I, 1.0 / (grid * grid));
    Random stream = *random;
    for (int row = 0, i = 0; row < grid; row++) {
        for (int column = 0; column < grid; column++, i++) {
            const double u = column + random_next(&stream), v = row + random_next(&stream);
            samples[i].l = add(corner, add(scale(along_u, u), scale(along_v, v)));
        }
    }
    *random = stream;
    for (int i = 0; i < grid * grid; i++) samples[i] = from_point(light, samples[i].l, I);
}

void light_samples(const Light *light, Vec3 x, Random *random, Illumination *samples) {
    if (light->type == LIGHT_DIRECTIONAL) {
        *samples = (Illumination){light, negate(light->direction), INFINITY, light->I};
        return;
    }
    if (light->type == LIGHT_AREA) sample_area(light, x, random, samples);
    if (light->type != LIGHT_AREA) *samples = from_point(light, sub(light->position, x), light->I);
    if (light->type == LIGHT_SPOT) samples->I = scale(samples->I, spot_share(light, samples->l));
    for (int i = 0; !is_black(light->falloff) && i < light->grid * light->grid; i++)
        samples[i].I = scale(samples[i].I, light_falloff(light, samples[i].distance));
}
