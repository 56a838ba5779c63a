#include "scene/light.h"

// A random point within one cell of the grid.
static Vec3 point_on_area(const Light *light, int sample, Random *random) {
    const int column = sample % light->grid, row = sample / light->grid;
    const double u = (column + random_next(random)) / light->grid - 0.5;
    const double v = (row + random_next(random)) / light->grid - 0.5;
    return add(light->position, add(scale(light->edges[0], u), scale(light->edges[1], v)));
}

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

Illumination light_sample(const Light *light, Vec3 x, int sample, Random *random) {
    if (light->type == LIGHT_DIRECTIONAL)
        return (Illumination){light, negate(light->direction), INFINITY, light->I};
    const bool area = light->type == LIGHT_AREA;
    const Vec3 to_light = sub(area ? point_on_area(light, sample, random) : light->position, x);
    const double distance = length(to_light);
    const Vec3 l = scale(to_light, 1 / distance);
    Color I = light->I;
    if (area) I = scale(I, 1.0 / (light->grid * light->grid));
    if (light->type == LIGHT_SPOT) I = scale(I, spot_share(light, l));
    return (Illumination){light, l, distance, scale(I, light_falloff(light, distance))};
}
