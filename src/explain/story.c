#include "explain/explain.h"
#include "render/render.h"

const char *const RAY_NAMES[RAY_KINDS] = {"eye", "reflect", "refract", "shadow"};

PixelStory tell_pixel(Arena *arena, const Scene *scene, int x, int y, bool verbose) {
    const int width = scene->settings.width, height = scene->settings.height;
    if (x >= width || y >= height)
        fail("pixel %d,%d is outside the %dx%d picture; the last is %d,%d", x, y, width, height,
             width - 1, height - 1);
    PixelStory story = {scene, x, y, .verbose = verbose};
    Film film;
    film_init(&film, arena, scene);
    Bytes bytes = 0;
    story.eye = record_pixel(arena, &film, x, y, &bytes);
    for (int c = 0; c < 3; c++) story.rgb[c] = channel(bytes, c);
    return story;
}

LightTerms light_terms(const Scene *scene, const RayRecord *shadow) {
    const Surface *at = &shadow->parent->at;
    const Vec3 l = shadow->light.l;
    LightTerms terms = {(size_t)(shadow->light.source - scene->lights.items),
                        .n_dot_l = dot(at->n, l)};
    if (!(terms.n_dot_l > 0) || is_black(shadow->V)) return terms;
    terms.diffuse = diffuse_term(at, l);
    terms.specular = specular_term(scene->settings.highlight, at, l);
    terms.L = mul(mul(shadow->V, shadow->light.I), add(terms.diffuse, terms.specular));
    return terms;
}
