// Sampling lights.
#include "scene/light.h"

#include "base/compiler.h"
#include "lecture/world.h"
#include "math/color.h"
#include "math/random.h"
#include "math/scalar.h"
#include "math/vec.h"

#include <math.h>
#include <stddef.h>

const char *const LIGHT_NAMES[] = {"point", "directional", "spot", "area", NULL};

// Between its two cones a spot fades by the smoothstep curve, 3 s^2 - 2 s^3.
static double spot_share(const Light *light, Vec3 l) {
    const double cosine = -dot(l, light->direction);
    const double inner = light->cos_inner;
    const double outer = light->cos_outer;
    if (cosine >= inner) return 1;
    if (cosine <= outer) return 0;
    const double s = light->fades_by_angle
                         ? (acos(outer) - acos(cosine)) / (acos(outer) - acos(inner))
                         : (cosine - outer) / (inner - outer);
    return s * s * (3 - 2 * s);
}

double light_falloff(const Light *light, double d) {
    if (!light->has_falloff) return 1;
    const Vec3 c = light->falloff;
    const double factor = 1 / (c.x + c.y * d + c.z * d * d);
    return light->caps_falloff ? min(factor, 1) : factor;
}

static Illumination from_point(Vec3 to_light, Color I, int index) {
    const double square = dot(to_light, to_light);
    return (Illumination){
        .l = scale(to_light, inverse_root(square)),
        .distance = sqrt(square),
        .I = I,
        .light = index,
    };
}

// Each of an area light's samples lies at random within its own cell of the grid. The square roots
// have a loop of their own, so that the processor overlaps them.
static void sample_area(const Light *light, int index, Vec3 x, Random *random,
                        Illumination *samples) {
    const int grid = light->grid;
    const Vec3 along_u = scale(light->edges[0], 1.0 / grid);
    const Vec3 along_v = scale(light->edges[1], 1.0 / grid);
    const Vec3 corner =
        add_scaled(sub(light->position, x), add(light->edges[0], light->edges[1]), -0.5);
    Random stream = *random; // a local copy can stay in a register
    for (int row = 0; row < grid; row++) {
        for (int column = 0; column < grid; column++) {
            const double u = column + random_next(&stream);
            const double v = row + random_next(&stream);
            samples[row * grid + column].l = add(corner, add(scale(along_u, u), scale(along_v, v)));
        }
    }
    *random = stream;
    const Color I = scale(light->I, 1.0 / (grid * grid));
    for (int i = 0; i < grid * grid; i++) samples[i] = from_point(samples[i].l, I, index);
}

NOT_INLINED static void sample_by_type(const Light *light, int index, const Vec3 *at, Random *random,
 Illumination *samples) {
 const Vec3 x = *at;
    switch (light->type) {
    case LIGHT_DIRECTIONAL:
        *samples = (Illumination){
            .l = negate(light->direction),
            .distance = INFINITY,
            .I = light->I,
            .light = index,
        };
        return;
    case LIGHT_POINT: *samples = from_point(sub(light->position, x), light->I, index); break;
    case LIGHT_SPOT:
        *samples = from_point(sub(light->position, x), light->I, index);
        samples->I = scale(samples->I, spot_share(light, samples->l));
        break;
    case LIGHT_AREA: sample_area(light, index, x, random, samples); break;
    }
    if (!light->has_falloff) return;
    for (int i = 0; i < light_sample_count(light); i++)
        samples[i].I = scale(samples[i].I, light_falloff(light, samples[i].distance));
}

// Most lights are plain points, which need none of the rest.
void sample_light(const Light *light, int index, const Vec3 *x, Random *random, Illumination *samples) {
    if (light->type == LIGHT_POINT && !light->has_falloff)
        *samples = from_point(sub(light->position, *x), light->I, index);
    else
        sample_by_type(light, index, x, random, samples);
}
