// A ray tree for programs. It holds only the rays that were traced.
#include "explain/explain.h"

enum { MOST_DRAWN_EDGES = 500 };

// What a figure of the test needs. A polygon is projected as for method 2.
static void report_working(Report *out, const Arithmetic *working, const Surface *at) {
    const Outline *outline = &working->outline;
    if (working->roots.count) {
        report_vector(out, "quadratic", working->abc);
        report_numbers(out, "roots", working->roots.t, working->roots.count);
        report_number(out, "own_t", at->hit.own_t);
    }
    if (outline->count == 0 || outline->count > MOST_DRAWN_EDGES) return;
    const int axis = dominant_axis(at->own.outward);
    const Vec2 x = project(own_point(at), axis);
    REPORT_NUMBERS(out, "uv", x.u, x.v);
    report_numbers(out, working->crossings ? "crossed" : "edge_tests", working->tests.items,
                   (int)working->tests.count);
    report_begin_list(out, "edges");
    for (int i = 0; i < outline->count; i++) {
        const Vec2 a = project(outline->vertices[i], axis),
                   b = project(outline->vertices[outline_next(outline, i)], axis);
        if (a.u != b.u || a.v != b.v) REPORT_NUMBERS(out, NULL, a.u, a.v, b.u, b.v);
    }
    report_end_list(out);
}

static void report_hit(Report *out, const RayRecord *ray, bool verbose) {
    Arena *arena = out->text.arena;
    const Surface *at = &ray->at;
    report_begin(out, "hit");
    report_number(out, "t", at->hit.t);
    report_vector(out, "point", at->x);
    report_vector(out, "normal", at->n);
    report_string(out, "object", shape_label(arena, surface_object(at)));
    if (at->owner) report_string(out, "part", shape_label(arena, at->hit.shape));
    report_string(out, "shape", at->hit.shape->type->name);
    report_begin_list(out, "steps");
    char *rest = NULL;
    const Arithmetic working = hit_arithmetic(arena, ray, verbose);
    for (char *step = working.text.bytes; (step = strtok_r(step, "\n", &rest)); step = NULL)
        report_string(out, NULL, step);
    report_end_list(out);
    if (ray->path.kind != RAY_SHADOW) report_working(out, &working, at);
    report_end(out);
}

static void write_ray(Report *out, const char *key, const RayRecord *ray, const PixelStory *story) {
    Color L = ray->L;
    report_begin(out, key);
    report_number(out, "number", ray->number);
    report_string(out, "kind", RAY_NAMES[ray->path.kind]);
    report_vector(out, "origin", ray->ray.p);
    report_vector(out, "direction", ray->ray.d);
    if (ray->path.kind == RAY_SHADOW) {
        const LightTerms terms = light_terms(story->scene, ray);
        L = terms.L;
        report_number(out, "light", (double)terms.index);
        report_number(out, "n_dot_l", terms.n_dot_l);
        report_vector(out, "visibility", ray->V);
    } else {
        report_number(out, "depth", ray->path.depth);
        report_number(out, "weight", ray->path.weight);
    }
    report_vector(out, "color", L);
    if (ray->has_surface)
        report_hit(out, ray, story->verbose);
    else
        report_string(out, "hit", NULL);
    report_begin_list(out, "children");
    for (const RayRecord *child = ray->first_child; child; child = child->next)
        if (child->traced) write_ray(out, NULL, child, story);
    report_end_list(out);
    report_end(out);
}

void explain_as_json(Report *out, const PixelStory *story) {
    REPORT_NUMBERS(out, "pixel", story->x, story->y);
    REPORT_NUMBERS(out, "rgb", story->rgb[0], story->rgb[1], story->rgb[2]);
    write_ray(out, "ray", story->eye, story);
}
