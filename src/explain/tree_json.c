// A ray tree for programs. It holds only the rays that were traced.
#include "explain/explain.h"

enum { MOST_DRAWN_EDGES = 500 };

// What a figure of the test needs. A polygon is projected as for method 2.
static void report_working(Report *report, const Arithmetic *working, const Surface *at) {
    const Outline *outline = &working->outline;
    if (working->roots.count) {
        report_vector(report, "quadratic", working->abc);
        report_numbers(report, "roots", working->roots.t, working->roots.count);
        report_number(report, "own_t", at->hit.own_t);
    }
    if (outline->count == 0 || outline->count > MOST_DRAWN_EDGES) return;
    const int axis = dominant_axis(at->own.outward);
    const Vec2 x = project(own_point(at), axis);
    REPORT_NUMBERS(report, "uv", x.u, x.v);
    report_numbers(report, working->crossings ? "crossed" : "edge_tests", working->tests.items,
                   (int)working->tests.count);
    report_begin_list(report, "edges");
    for (int i = 0; i < outline->count; i++) {
        const Vec2 a = project(outline->vertices[i], axis),
                   b = project(outline->vertices[outline_next(outline, i)], axis);
        if (a.u != b.u || a.v != b.v) REPORT_NUMBERS(report, NULL, a.u, a.v, b.u, b.v);
    }
    report_end_list(report);
}

static void report_hit(Report *report, const RayRecord *record, bool verbose) {
    Arena *arena = report->text.arena;
    const Surface *at = &record->at;
    report_begin(report, "hit");
    report_number(report, "t", at->hit.t);
    report_vector(report, "point", at->x);
    report_vector(report, "normal", at->n);
    report_string(report, "object", shape_label(arena, surface_object(at)));
    if (at->owner) report_string(report, "part", shape_label(arena, at->hit.shape));
    report_string(report, "shape", at->hit.shape->type->name);
    report_begin_list(report, "steps");
    char *rest = NULL;
    const Arithmetic working = hit_arithmetic(arena, record, verbose);
    for (char *step = working.text.bytes; (step = strtok_r(step, "\n", &rest)); step = NULL)
        report_string(report, NULL, step);
    report_end_list(report);
    if (record->path.kind != RAY_SHADOW) report_working(report, &working, at);
    report_end(report);
}

static void report_ray(Report *report, const char *key, const RayRecord *record,
                       const PixelStory *story) {
    Color L = record->L;
    report_begin(report, key);
    report_number(report, "number", record->number);
    report_string(report, "kind", RAY_NAMES[record->path.kind]);
    report_vector(report, "origin", record->ray.p);
    report_vector(report, "direction", record->ray.d);
    if (record->path.kind == RAY_SHADOW) {
        const LightTerms terms = light_terms(story->scene, record);
        L = terms.L;
        report_number(report, "light", (double)terms.index);
        report_number(report, "n_dot_l", terms.n_dot_l);
        report_vector(report, "visibility", record->V);
    } else {
        report_number(report, "depth", record->path.depth);
        report_number(report, "weight", record->path.weight);
    }
    report_vector(report, "color", L);
    if (record->has_surface)
        report_hit(report, record, story->verbose);
    else
        report_string(report, "hit", NULL);
    report_begin_list(report, "children");
    for (const RayRecord *child = record->first_child; child; child = child->next)
        if (child->traced) report_ray(report, NULL, child, story);
    report_end_list(report);
    report_end(report);
}

void explain_as_json(Report *report, const PixelStory *story) {
    REPORT_NUMBERS(report, "pixel", story->x, story->y);
    REPORT_NUMBERS(report, "rgb", story->rgb[0], story->rgb[1], story->rgb[2]);
    report_ray(report, "ray", story->eye, story);
}
