// A ray tree for people.
#include "explain/explain.h"

typedef struct {
    Text *text;
    const PixelStory *story;
    int indent, ray;
} Printer;

// For a part of a mesh or an instance, the whole's name and then its own.
static const char *hit_label(Arena *arena, const Surface *at) {
    const char *own = shape_label(arena, at->hit.shape);
    return at->owner ? formatted(arena, "%s: %s", at->owner->name, own) : own;
}

// LINE begins a line, and MORE goes on with it.
#define MORE(...) text_printf(out.text, __VA_ARGS__)
#define LINE(...)                                                                                  \
    (MORE("\n%.0d%*s", out.story->numbered * out.ray, 2 * out.indent, ""), MORE(__VA_ARGS__))

static void print_arithmetic(Printer out, const RayRecord *record) {
    const Text steps = hit_arithmetic(out.text->arena, record, out.story->verbose).text;
    for (const char *step = steps.bytes; *step; step += strcspn(step, "\n") + 1)
        LINE("| %.*s", (int)strcspn(step, "\n"), step);
}

// Shows how a light that falls off, or a spot, comes to its strength here.
static void print_strength(Printer out, const Illumination *light) {
    const Light *source = light->source;
    const bool falls = !is_black(source->falloff), is_spot = source->type == LIGHT_SPOT;
    if (!falls && !is_spot && !out.story->verbose) return;
    LINE("l = " XYZ ", distance %.5g", PARTS(light->l), light->distance);
    if (falls) MORE(", falloff 1 / (%g + %g d + %g d^2)", PARTS(source->falloff));
    if (falls && source->capped) MORE(" capped at 1");
    const double angle = degrees(acos(clamp(-dot(light->l, source->direction), -1, 1)));
    const char *fade = source->fades_by_angle ? "angle" : "cosine";
    if (is_spot) MORE(", %.4g degrees off the spot's axis, fading by %s", angle, fade);
    MORE(", I = " XYZ, PARTS(light->I));
}

static void print_light(Printer out, const RayRecord *shadow) {
    const Settings *settings = &out.story->scene->settings;
    const LightTerms terms = light_terms(out.story->scene, shadow);
    const Surface *at = &shadow->parent->at;
    out.ray = shadow->number;
    LINE("light %zu: n.l = %.4g, ", terms.index, terms.n_dot_l + 0.0);
    if (!(terms.n_dot_l > 0)) {
        MORE("so it is behind the surface");
        return;
    }
    if (shadow->has_surface) {
        MORE("shadow ray %s by \"%s\" at t = %.5g", shadow->blocked ? "blocked" : "dimmed",
             hit_label(out.text->arena, &shadow->at), shadow->at.hit.t);
        if (settings->shadows == SHADOWS_OPAQUE) MORE(" (shadows are opaque)");
    } else {
        MORE(shadow->traced ? "shadow ray not blocked" : "no shadow ray, as shadows are off");
    }
    out.indent++;
    print_strength(out, &shadow->light);
    if (out.story->verbose && shadow->has_surface) print_arithmetic(out, shadow);
    if (shadow->blocked) return;
    if (shadow->has_surface) LINE("V = " XYZ, PARTS(shadow->V));
    const Highlight kind = settings->highlight;
    if (!is_black(at->material->specular))
        LINE("%s highlight: %s = %.4g, to the power %g",
             choice_name(out.text->arena, HIGHLIGHT_NAMES, (int)kind), kind ? "n.h" : "m.l",
             highlight_cosine(kind, at, shadow->light.l), at->material->shininess);
    LINE("V I (diffuse " XYZ " + specular " XYZ ") = " XYZ, PARTS(terms.diffuse),
         PARTS(terms.specular), PARTS(terms.L));
}

// Sums an area light's samples into one line. Returns the last of them.
static const RayRecord *print_area_light(Printer out, const RayRecord *shadow, int count) {
    const RayRecord *blocker = NULL;
    Color sum = BLACK;
    LightTerms terms = {0};
    int faced = 0, blocked = 0;
    out.ray = shadow->number + middle_sample(shadow->light.source);
    for (int i = 0; i < count; i++) {
        if (i > 0) shadow = shadow->next;
        terms = light_terms(out.story->scene, shadow);
        sum = add(sum, terms.L);
        faced += terms.n_dot_l > 0;
        blocked += shadow->blocked;
        if (shadow->blocked) blocker = shadow;
    }
    LINE("light %zu: n.l > 0 for %d of %d samples, %d blocked", terms.index, faced, count, blocked);
    if (blocker) MORE(" (by \"%s\")", hit_label(out.text->arena, &blocker->at));
    MORE("; adds " XYZ, PARTS(sum));
    return shadow;
}

static void print_snell(Printer out, const Surface *at) {
    const Bounce bounce = snell(at);
    const double in = acos(min(fabs(bounce.cos_in), 1)), eta = at->eta;
    LINE("Snell: sin(out) = %.4g sin(%.4g degrees) = %.4g, ", eta, degrees(in), eta * sin(in));
    if (bounce.refracts) MORE("so out = %.4g degrees", degrees(acos(min(bounce.cos_out, 1))));
    if (!bounce.refracts) MORE("above 1: total internal reflection");
}

static void print_ray(Printer out, const RayRecord *record);

static void print_hit(Printer out, const RayRecord *record) {
    const Surface *at = &record->at;
    const bool verbose = out.story->verbose;
    const Color unlit = unlit_terms(out.story->scene, at);
    const char *label = hit_label(out.text->arena, at);
    LINE("hits \"%s\" (%s) at t = %.5g", label, at->hit.shape->type->name, at->hit.t);
    print_arithmetic(out, record);
    LINE("point " XYZ ", normal " XYZ, PARTS(at->x), PARTS(at->n));
    if (verbose) LINE("rays leave %.2g off the surface, the bound on its rounding", at->error);
    LINE("color " XYZ "; emission + %sambient = " XYZ, PARTS(at->color),
         at->material->has_ambient ? "its own " : "", PARTS(unlit));
    for (const RayRecord *child = record->first_child; child; child = child->next) {
        const int grid = child->path.kind == RAY_SHADOW ? child->light.source->grid : 0;
        if (child->path.kind == RAY_REFLECT && at->material->transmit > 0) print_snell(out, at);
        if (grid == 0) print_ray(out, child);
        if (grid == 1 || (grid > 1 && verbose)) print_light(out, child);
        if (grid > 1 && !verbose) child = print_area_light(out, child, grid * grid);
    }
    LINE("sum L = " XYZ, PARTS(record->L));
}

static void print_ray(Printer out, const RayRecord *record) {
    const Settings *settings = &out.story->scene->settings;
    const Path path = record->path;
    out.ray = record->number;
    LINE("%s ray, depth %d, weight %.4g: ", RAY_NAMES[path.kind], path.depth, path.weight);
    if (!record->traced) {
        MORE("not traced, %s", path.depth > settings->depth ? "too deep" : "below the cutoff");
        return;
    }
    MORE("p = " XYZ ", d = " XYZ, PARTS(record->ray.p), PARTS(record->ray.d));
    out.indent++;
    const bool is_dark = path.kind != RAY_EYE && settings->background_rays == BACKGROUND_EYE;
    const char *beyond = is_dark ? "black, as only eye rays see the background:" : "background";
    if (record->has_surface) print_hit(out, record);
    if (!record->has_surface) LINE("misses everything: L = %s " XYZ, beyond, PARTS(record->L));
    if (path.kind == RAY_EYE) return;
    const Bounce b = snell(path.from);
    const Color share = path.kind == RAY_REFLECT ? b.reflect : b.transmit;
    LINE("adds " XYZ " L = " XYZ, PARTS(share), PARTS(mul(share, record->L)));
}

void explain_as_text(Text *text, const PixelStory *story) {
    const Printer out = {text, story, 0, 0};
    const Settings *settings = &story->scene->settings;
    const Vec2 aim = settings->sample_at;
    MORE("pixel %d,%d of %dx%d", story->x, story->y, settings->width, settings->height);
    if (aim.u != 0.5 || aim.v != 0.5) MORE(", sampled at %g,%g within it", aim.u, aim.v);
    print_ray(out, story->eye);
    const char *mode = choice_name(text->arena, MODE_NAMES, (int)settings->mode);
    if (settings->mode != MODE_SHADED)
        LINE("the picture shows the %s in place of L", mode);
    else if (settings->exposure > 0)
        LINE("exposed: L becomes 1 - exp(-%g L)", settings->exposure);
    LINE("clamped and encoded as %s",
         settings->gamma > 0 ? formatted(text->arena, "gamma %g", settings->gamma) : "sRGB");
    if (settings->rounding == ROUND_DOWN) MORE(", rounding down");
    MORE(": bytes %d %d %d\n", story->rgb[0], story->rgb[1], story->rgb[2]);
}
