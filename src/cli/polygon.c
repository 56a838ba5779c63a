// rt polygon X,Y ...: the lecture's debugging aid, drawn by the renderer's own polygon.
#include "cli/commands.h"
#include "explain/explain.h"
#include "shapes/polygons/polygons.h"

enum { GRID = 20 };

static const Shape *read_polygon(Session *session) {
    const Options *options = session->options;
    Vec3 *vertices = NEW_ARRAY(&session->arena, Vec3, options->operands.count);
    for (size_t i = 0; i < options->operands.count; i++) {
        const Halves at = split(&session->arena, options->operands.items[i], ",", "a vertex X,Y");
        vertices[i].x = parse_number(at.first, "a coordinate", -MAX_MAGNITUDE, MAX_MAGNITUDE);
        vertices[i].y = parse_number(at.second, "a coordinate", -MAX_MAGNITUDE, MAX_MAGNITUDE);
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
        for (int x = 0; x < GRID; x++) {
            const Ray down = {vec3(x + 0.5, y + 0.5, 1), vec3(0, 0, -1)};
            row[x] = polygon->type->intersect(polygon, &down).count ? '@' : ':';
        }
        if (report->json) report_string(report, NULL, row);
        if (!report->json) text_printf(&report->text, "%s\n", row);
    }
    if (report->json) {
        report_end_list(report);
        report_end(report);
    }
    return EXIT_DONE;
}
