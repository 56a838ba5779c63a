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
    return at->owner ? format_string(arena, "%s: %s", at->owner->name, own) : own;
}

// Begins a line, and returns the text to write the rest of it to.
static Text *line(const Printer *printer) {
    text_printf(printer->text, "\n%.0d%*s", printer->story->numbered ? printer->ray : 0,
                2 * printer->indent, "");
    return printer->text;
}

static void print_arithmetic(const Printer *printer, const RayRecord *record) {
    const Text steps = hit_arithmetic(printer->text->arena, record, printer->story->verbose).text;
    for (const char *step = steps.bytes; *step; step += strcspn(step, "\n") + 1)
        text_printf(line(printer), "| %.*s", (int)strcspn(step, "\n"), step);
}

// Shows how a light that falls off, or a spot, comes to its strength here.
static void print_strength(const Printer *printer, const Illumination *light) {
    const Light *source = light->source;
    const bool falls = !is_black(source->falloff);
    if (!falls && source->type != LIGHT_SPOT && !printer->story->verbose) return;
    Text *text = line(printer);
    text_printf(text, "l = " VEC_FORMAT ", distance %.5g, ", VEC_PARTS(light->l), light->distance);
    if (falls) {
        text_printf(text, "falloff 1 / (%g + %g d + %g d^2)%s, ", VEC_PARTS(source->falloff),
                    source->capped ? " capped at 1" : "");
    }
    if (source->type == LIGHT_SPOT) {
        text_printf(text, "%.4g degrees off the spot's axis, fading by %s, ",
                    degrees(acos(clamp(-dot(light->l, source->direction), -1, 1))),
                    source->fades_by_angle ? "angle" : "cosine");
    }
    text_printf(text, "I = " VEC_FORMAT, VEC_PARTS(light->I));
}

static void print_light(Printer printer, const RayRecord *shadow) {
    const Settings *settings = &printer.story->scene->settings;
    const LightTerms terms = light_terms(printer.story->scene, shadow);
    const Surface *at = &shadow->parent->at;
    printer.ray = shadow->number;
    Text *text = line(&printer);
    text_printf(text, "light %zu: n.l = %.4g, ", terms.index, terms.n_dot_l + 0.0);
    if (!(terms.n_dot_l > 0)) {
        text_add(text, "so it is behind the surface");
        return;
    }
    if (shadow->has_surface) {
        text_printf(text, "shadow ray %s by \"%s\" at t = %.5g%s",
                    shadow->blocked ? "blocked" : "dimmed", hit_label(text->arena, &shadow->at),
                    shadow->at.hit.t,
                    settings->shadows == SHADOWS_OPAQUE ? " (shadows are opaque)" : "");
    } else {
        text_add(text, shadow->traced                    ? "shadow ray not blocked"
                       : settings->stage < STAGE_SHADOWS ? "no shadow ray at this stage"
                                                         : "no shadow ray, as shadows are off");
    }
    printer.indent++;
    print_strength(&printer, &shadow->light);
    if (printer.story->verbose && shadow->has_surface) print_arithmetic(&printer, shadow);
    if (shadow->blocked) return;
    if (shadow->has_surface) text_printf(line(&printer), "V = " VEC_FORMAT, VEC_PARTS(shadow->V));
    if (!is_black(at->material->specular)) {
        const bool phong = settings->highlight == HIGHLIGHT_PHONG;
        text_printf(line(&printer), "%s highlight: %s = %.4g, to the power %g",
                    choice_name(text->arena, HIGHLIGHT_NAMES, (int)settings->highlight),
                    phong ? "m.l" : "n.h",
                    highlight_cosine(settings->highlight, at, shadow->light.l),
                    at->material->shininess);
    }
    text_printf(line(&printer),
                "V I (diffuse " VEC_FORMAT " + specular " VEC_FORMAT ") = " VEC_FORMAT,
                VEC_PARTS(terms.diffuse), VEC_PARTS(terms.specular), VEC_PARTS(terms.L));
}

// Sums an area light's samples into one line. Returns the last of them.
static const RayRecord *print_area_light(Printer printer, const RayRecord *shadow, int samples) {
    const RayRecord *blocker = NULL;
    Color sum = splat(0);
    LightTerms terms = {0};
    int faced = 0, blocked = 0;
    printer.ray = shadow->number + middle_sample(shadow->light.source);
    for (int i = 0; i < samples; i++) {
        if (i > 0) shadow = shadow->next;
        terms = light_terms(printer.story->scene, shadow);
        sum = add(sum, terms.L);
        faced += terms.n_dot_l > 0;
        blocked += shadow->blocked;
        if (shadow->blocked) blocker = shadow;
    }
    Text *text = line(&printer);
    text_printf(text, "light %zu: n.l > 0 for %d of %d samples, %d blocked", terms.index, faced,
                samples, blocked);
    if (blocker) text_printf(text, " (by \"%s\")", hit_label(text->arena, &blocker->at));
    text_printf(text, "; adds " VEC_FORMAT, VEC_PARTS(sum));
    return shadow;
}

static void print_snell(const Printer *printer, const RayRecord *record) {
    const Bounce bounce = snell(&record->at);
    const double in = acos(min(fabs(bounce.cos_in), 1)), eta = record->at.eta;
    Text *text = line(printer);
    text_printf(text, "Snell: sin(out) = %.4g sin(%.4g degrees) = %.4g, ", eta, degrees(in),
                eta * sin(in));
    if (!bounce.refracts)
        text_add(text, "above 1: total internal reflection");
    else
        text_printf(text, "so out = %.4g degrees", degrees(acos(min(bounce.cos_out, 1))));
}

static void print_ray(Printer printer, const RayRecord *record);

static void print_hit(const Printer *printer, const RayRecord *record) {
    const Surface *at = &record->at;
    const Hit *hit = &at->hit;
    const Scene *scene = printer->story->scene;
    const Color unlit = unlit_terms(scene, at);
    text_printf(line(printer), "hits \"%s\" (%s) at t = %.5g", hit_label(printer->text->arena, at),
                hit->shape->type->name, hit->t);
    print_arithmetic(printer, record);
    text_printf(line(printer), "point " VEC_FORMAT ", normal " VEC_FORMAT, VEC_PARTS(at->x),
                VEC_PARTS(at->n));
    if (printer->story->verbose) {
        text_printf(line(printer), "rays leave %.2g off the surface, the bound on its rounding",
                    at->error);
    }
    text_printf(line(printer), "color " VEC_FORMAT "; emission + %sambient = " VEC_FORMAT,
                VEC_PARTS(at->color), at->material->has_ambient ? "its own " : "",
                VEC_PARTS(unlit));
    for (const RayRecord *child = record->first_child; child; child = child->next) {
        if (child->path.kind == RAY_REFLECT && at->material->transmit > 0)
            print_snell(printer, record);
        if (child->path.kind != RAY_SHADOW) {
            print_ray(*printer, child);
            continue;
        }
        const int grid = child->light.source->grid;
        if (grid > 1 && !printer->story->verbose)
            child = print_area_light(*printer, child, grid * grid);
        else
            print_light(*printer, child);
    }
    text_printf(line(printer), "sum L = " VEC_FORMAT, VEC_PARTS(record->L));
}

static void print_ray(Printer printer, const RayRecord *record) {
    const Path path = record->path;
    printer.ray = record->number;
    Text *text = line(&printer);
    text_printf(text, "%s ray, depth %d, weight %.4g: ", RAY_NAMES[path.kind], path.depth,
                path.weight);
    if (!record->traced) {
        text_printf(text, "not traced, %s",
                    path.depth > printer.story->scene->settings.depth ? "past the depth"
                                                                      : "below the cutoff");
        return;
    }
    text_printf(text, "p = " VEC_FORMAT ", d = " VEC_FORMAT, VEC_PARTS(record->ray.p),
                VEC_PARTS(record->ray.d));
    printer.indent++;
    if (record->has_surface) {
        print_hit(&printer, record);
    } else {
        text_printf(line(&printer), "misses everything: L = %s " VEC_FORMAT,
                    path.kind != RAY_EYE &&
                            printer.story->scene->settings.background_rays == BACKGROUND_EYE
                        ? "black, as only eye rays see the background:"
                        : "background",
                    VEC_PARTS(record->L));
    }
    if (path.kind == RAY_EYE) return;
    const Bounce bounce = snell(path.from);
    const Color share = path.kind == RAY_REFLECT ? bounce.reflect : bounce.transmit;
    const Color added = mul(share, record->L);
    text_printf(line(&printer), "adds " VEC_FORMAT " L = " VEC_FORMAT, VEC_PARTS(share),
                VEC_PARTS(added));
}

void explain_as_text(Text *text, const PixelStory *story) {
    const Settings *settings = &story->scene->settings;
    text_printf(text, "pixel %d,%d of %dx%d", story->x, story->y, settings->width,
                settings->height);
    if (settings->sample_at.u != 0.5 || settings->sample_at.v != 0.5)
        text_printf(text, ", sampled at %g,%g within it", settings->sample_at.u,
                    settings->sample_at.v);
    print_ray((Printer){text, story, 0, 0}, story->eye);
    if (settings->mode != MODE_SHADED) {
        text_printf(text, "\nthe picture shows the %s in place of L",
                    choice_name(text->arena, MODE_NAMES, (int)settings->mode));
    } else if (settings->exposure > 0) {
        text_printf(text, "\nexposed: L becomes 1 - exp(-%g L)", settings->exposure);
    }
    text_printf(text, "\nclamped and encoded as %s%s: bytes %d %d %d\n",
                settings->gamma > 0 ? format_string(text->arena, "gamma %g", settings->gamma)
                                    : "sRGB",
                settings->rounding == ROUND_DOWN ? ", rounding down" : "", story->rgb[0],
                story->rgb[1], story->rgb[2]);
}
