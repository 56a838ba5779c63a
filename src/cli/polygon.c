// rt polygon X,Y ...: the lecture's debugging aid, drawn by the renderer's own polygon.
#include "cli/commands.h"
#include "explain/explain.h"
#include "shapes/polygons/polygons.h"

enum { GRID = 20 };

static bool covers(const Shape *polygon, double x, double y) {
    return polygon->type->intersect(polygon, &(Ray){vec3(x, y, 1), vec3(0, 0, -1)}).count > 0;
}

static const Shape *read_polygon(Session *session) {
    const Options *options = session->options;
    Vec3 *vertices = arena_alloc(&session->arena, options->operands.count, sizeof(Vec3));
    for (size_t i = 0; i < options->operands.count; i++) {
        const char *parts[2];
        split_pair(&session->arena, options->operands.items[i], ",", "a vertex X,Y", parts);
        for (int k = 0; k < 2; k++)
            *coord_of(&vertices[i], k) =
                parse_number(parts[k], "a coordinate", -MAX_MAGNITUDE, MAX_MAGNITUDE);
    }
    const Outline outline = {.vertices = vertices, .count = (int)options->operands.count};
    const PlaneFit plane = outline_plane(&outline);
    if (magnitude(plane.n) == 0)
        fail("the vertices are collinear, so the polygon has no area; move one off the line");
    return polygon_new(&session->arena, &outline, &plane, options->load.method);
}

int run_polygon(Session *session) {
    const Shape *polygon = read_polygon(session);
    Report *report = &session->report;
    if (report->json) {
        report_begin(report, NULL);
        describe_shape(report, polygon);
        report_begin_list(report, "rows");
    }
    for (int y = GRID - 1; y >= 0; y--) {
        char row[GRID + 1] = {0};
        for (int x = 0; x < GRID; x++) row[x] = covers(polygon, x + 0.5, y + 0.5) ? '@' : ':';
        if (report->json) report_string(report, NULL, row);
        if (!report->json) text_printf(&report->text, "%s\n", row);
    }
    if (report->json) {
        report_end_list(report);
        report_end(report);
    }
    return EXIT_DONE;
}
