// A ray tree for people.
#include "explain/explain.h"

#include <string.h>

const char *const RAY_NAMES[RAY_KINDS] = {"eye", "reflect", "refract", "shadow"};

typedef struct {
    Text *text;
    const PixelStory *story;
    int indent;
} Printer;

// For a part of a mesh or an instance, the whole's name and then its own.
static const char *hit_label(Arena *arena, const Hit *hit) {
    const char *own = shape_label(arena, hit->shape);
    return hit->owner ? format_string(arena, "%s: %s", hit->owner->name, own) : own;
}

Text hit_arithmetic(Arena *arena, const RayRecord *record, bool verbose) {
    const Contact *contact = &record->contact;
    const Ray *own = &contact->surface.own.ray;
    Notes notes = {{.arena = arena}, verbose};
    if (contact->hit.t == 0) {
        text_add(&notes.text,
                 "it lies flush with the surface just crossed, so the ray before found it:\n");
    } else if (magnitude(sub(own->p, record->ray.p)) + magnitude(sub(own->d, record->ray.d)) >
               ROUNDING) {
        text_printf(&notes.text, "in its own frame: p = " VEC_FORMAT ", d = " VEC_FORMAT "\n",
                    VEC_PARTS(own->p), VEC_PARTS(own->d));
    }
    contact->hit.shape->type->explain(contact->hit.shape, &contact->surface, &notes);
    return notes.text;
}

// Begins a line, and returns the text to write the rest of it to.
static Text *line(const Printer *printer) {
    text_printf(printer->text, "\n%*s", 2 * printer->indent, "");
    return printer->text;
}

static void print_arithmetic(const Printer *printer, const RayRecord *record) {
    const Text steps = hit_arithmetic(printer->text->arena, record, printer->story->verbose);
    for (const char *step = steps.bytes; *step; step += strcspn(step, "\n") + 1) {
        text_printf(line(printer), "| %.*s", (int)strcspn(step, "\n"), step);
    }
}

static void print_light(Printer printer, const RayRecord *shadow) {
    const LightTerms *terms = &shadow->terms;
    Text *text = line(&printer);
    text_printf(text, "light %zu: n.l = %.4g, ", terms->index, terms->n_dot_l + 0.0);
    if (!(terms->n_dot_l > 0)) {
        text_add(text, "so it is behind the surface");
        return;
    }
    if (shadow->has_contact) {
        text_printf(text, "shadow ray %s by \"%s\" at t = %.5g",
                    shadow->blocked ? "blocked" : "dimmed",
                    hit_label(text->arena, &shadow->contact.hit), shadow->contact.hit.t);
    } else {
        text_add(text, shadow->traced ? "shadow ray not blocked" : "no shadow ray at this stage");
    }
    printer.indent++;
    if (printer.story->verbose) {
        text_printf(line(&printer),
                    "l = " VEC_FORMAT ", distance %.5g, I = " VEC_FORMAT ", m.l = %.4g",
                    VEC_PARTS(terms->light.l), terms->light.distance, VEC_PARTS(terms->light.I),
                    terms->m_dot_l);
        if (shadow->has_contact) print_arithmetic(&printer, shadow);
    }
    if (shadow->blocked) return;
    if (shadow->has_contact) text_printf(line(&printer), "V = " VEC_FORMAT, VEC_PARTS(terms->V));
    text_printf(line(&printer), "V I (diffuse " VEC_FORMAT " + specular %.4f) = " VEC_FORMAT,
                VEC_PARTS(terms->diffuse), terms->specular, VEC_PARTS(shadow->L));
}

// Sums an area light's samples into one line. Returns the last of them.
static const RayRecord *print_area_light(const Printer *printer, const RayRecord *shadow,
                                         int samples) {
    const RayRecord *blocker = NULL;
    Color sum = splat(0);
    int faced = 0, blocked = 0;
    for (int i = 0; i < samples; i++) {
        if (i > 0) shadow = shadow->next;
        sum = add(sum, shadow->L);
        faced += shadow->terms.n_dot_l > 0;
        blocked += shadow->blocked;
        if (shadow->blocked) blocker = shadow;
    }
    Text *text = line(printer);
    text_printf(text, "light %zu: n.l > 0 for %d of %d samples, %d blocked", shadow->terms.index,
                faced, samples, blocked);
    if (blocker) text_printf(text, " (by \"%s\")", hit_label(text->arena, &blocker->contact.hit));
    text_printf(text, "; adds " VEC_FORMAT, VEC_PARTS(sum));
    return shadow;
}

static void print_snell(const Printer *printer, const RayRecord *record) {
    const Bounce *bounce = &record->bounce;
    const double in = acos(min(fabs(bounce->cos_in), 1)), eta = record->at.eta;
    Text *text = line(printer);
    text_printf(text, "Snell: sin(out) = %.4g sin(%.4g degrees) = %.4g, ", eta, degrees(in),
                eta * sin(in));
    if (bounce->total_reflection) {
        text_add(text, "above 1: total internal reflection");
    } else {
        text_printf(text, "so out = %.4g degrees", degrees(acos(min(bounce->cos_out, 1))));
    }
}

static void print_ray(Printer printer, const RayRecord *record);

static void print_hit(const Printer *printer, const RayRecord *record) {
    const Hit *hit = &record->contact.hit;
    const Point *at = &record->at;
    const Scene *scene = printer->story->scene;
    text_printf(line(printer), "hits \"%s\" (%s) at t = %.5g", hit_label(printer->text->arena, hit),
                hit->shape->type->name, hit->t);
    print_arithmetic(printer, record);
    text_printf(line(printer), "point " VEC_FORMAT ", normal " VEC_FORMAT,
                VEC_PARTS(at->surface->point), VEC_PARTS(at->n));
    if (printer->story->verbose) {
        text_printf(line(printer), "rays leave %.2g off the surface, the bound on its rounding",
                    at->surface->error);
    }
    text_printf(line(printer), "color " VEC_FORMAT "; emission + ambient = " VEC_FORMAT,
                VEC_PARTS(at->color), VEC_PARTS(record->unlit));
    for (const RayRecord *child = record->first_child; child; child = child->next) {
        if (child->path.kind == RAY_REFLECT && at->material->transmit > 0)
            print_snell(printer, record);
        if (child->path.kind != RAY_SHADOW) {
            print_ray(*printer, child);
            continue;
        }
        const int grid = scene->lights.items[child->terms.index].grid;
        if (grid > 1 && !printer->story->verbose) {
            child = print_area_light(printer, child, grid * grid);
        } else {
            print_light(*printer, child);
        }
    }
    text_printf(line(printer), "sum L = " VEC_FORMAT, VEC_PARTS(record->L));
}

static void print_ray(Printer printer, const RayRecord *record) {
    const Path path = record->path;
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
    if (record->has_contact) {
        print_hit(&printer, record);
    } else {
        text_printf(line(&printer), "misses everything: L = background " VEC_FORMAT,
                    VEC_PARTS(record->L));
    }
    if (path.kind == RAY_EYE) return;
    const Color added = mul(record->share, record->L);
    text_printf(line(&printer), "adds " VEC_FORMAT " L = " VEC_FORMAT, VEC_PARTS(record->share),
                VEC_PARTS(added));
}

void explain_as_text(Text *text, const PixelStory *story) {
    const Settings *settings = &story->scene->settings;
    text_printf(text, "pixel %d,%d of %dx%d", story->x, story->y, settings->width,
                settings->height);
    print_ray((Printer){text, story, 0}, story->eye);
    text_printf(text, "\nclamped and encoded as %s: bytes %d %d %d\n",
                settings->gamma > 0 ? format_string(text->arena, "gamma %g", settings->gamma)
                                    : "sRGB",
                story->rgba[0], story->rgba[1], story->rgba[2]);
}
