// The steps that precede a polygon's inside test: its vertices, its projected areas, its plane and
// the choice of projection.
#include "engine/shapes/polygon/polygon_steps.h"

#include "base/number.h"
#include "engine/shapes/plane_steps.h"
#include "math/scalar.h"

#include <math.h>
#include <string.h>

// A relative difference below this does not change the five digits that are shown.
#define UNSEEN_DIFFERENCE 1e-6

enum { MAX_ROWS_PER_AREA = 2 };

static int listed_vertices(const Explanation *out, const Outline *outline) {
    return out->verbose ? outline->count : min_int(outline->count, MAX_BRIEF_ROWS);
}

static Vec3 shown_vertex(const Outline *outline, int i) {
    return vector_without_noise(outline->vertices[i], max_norm(outline->vertices[i]));
}

static void note_unlisted_vertices(WorkingStep *step, int listed, int count) {
    if (listed < count)
        step_sentence(step, "Left out: %d of the %d vertices.", count - listed, count);
}

static void explain_vertices(Explanation *out, const Outline *outline) {
    WorkingStep *step = begin_step(out, "vertices", "Start from the polygon's vertices");
    const int listed = listed_vertices(out, outline);
    const int boundary = outline_loop_count(outline, 0);
    Text cells = {.arena = out->arena};
    text_add(&cells, "i & x_i & y_i & z_i\n");
    for (int i = 0; i < listed; i++)
        text_printf(&cells, "%d & %.5g & %.5g & %.5g\n", i, XYZ_ARGS(shown_vertex(outline, i)));
    step_table(step, "rrrr", cells.bytes);
    note_unlisted_vertices(step, listed, outline->count);
    step_sentence(
        step, "Edge $i$ joins $@v_i$ to $@v_{i+1}$; edge %d ends at $@v_0$.", boundary - 1);
    if (boundary < outline->count)
        step_sentence(step, "The vertices from $@v_{%d}$ on are those of holes.", boundary);
}

// Adds the sum for the area that is projected along `axis`. Returns the number of terms left out.
static int step_area(const Explanation *out, WorkingStep *step, const Outline *outline, int axis,
                     double area) {
    const int count = outline_loop_count(outline, 0);
    const int listed = out->verbose ? count : min_int(count, 4 * MAX_BRIEF_ROWS);
    const char **terms = NEW_ARRAY(out->arena, const char *, listed);
    for (int i = 0; i < listed; i++) {
        const Vec2 from = project(shown_vertex(outline, i), axis);
        const Vec2 to = project(shown_vertex(outline, outline_next(outline, i)), axis);
        terms[i] = arena_sprintf(out->arena,
                                 "(%.5g)(%.5g)",
                                 without_noise(from.u - to.u, from.u),
                                 without_noise(from.v + to.v, from.v));
    }
    const char u = "yzx"[axis];
    const char v = "zxy"[axis];
    step_equation(step,
                  "%c &= {\\textstyle\\sum} (%c_i - %c_{i+1})(%c_i + %c_{i+1})",
                  'A' + axis,
                  u,
                  u,
                  v,
                  v);
    const WrittenSum sum = {
        .start = "&= ",
        .terms = terms,
        .count = listed,
        .end = arena_sprintf(out->arena, " = %.5g", area),
        .max_rows = out->verbose ? 0 : MAX_ROWS_PER_AREA,
    };
    return count - listed + step_sum(step, sum);
}

static void explain_areas(Explanation *out, const Outline *outline, Vec3 areas) {
    WorkingStep *step =
        begin_step(out, "areas", "Find twice the areas projected onto yz, zx and xy");
    int left_out[3];
    for (int k = 0; k < 3; k++) left_out[k] = step_area(out, step, outline, k, coord(areas, k));
    if (left_out[0] + left_out[1] + left_out[2] > 0)
        step_sentence(step,
                      "Left out: %d, %d and %d of each sum's %d terms.",
                      left_out[0],
                      left_out[1],
                      left_out[2],
                      outline_loop_count(outline, 0));
    step_sentence(step, "The vector $(A, B, C)$ is normal to the polygon.");
}

// Formats x for use before an exponent, in parentheses if it has a sign or a power of ten.
static const char *power_base(Arena *arena, double x) {
    const char *number = arena_sprintf(arena, "%.5g", x);
    return strpbrk(number, "-e") ? arena_sprintf(arena, "(%s)", number) : number;
}

static void step_unit_normal(Arena *arena, WorkingStep *step, Vec3 areas, Vec3 n) {
    if (is_zero(areas) || max_norm(sub(unit(areas), n)) > UNSEEN_DIFFERENCE) {
        step_sentence(step,
                      "The signed areas cancel, or nearly so. The unit normal $@n = (A, B, C)$ is "
                      "taken instead from the largest triangle $@v_0 @v_i @v_{i+1}$.");
        return;
    }
    step_equation(step, "L &= \\sqrt{A^2 + B^2 + C^2}");
    step_equation(step,
                  "&= \\sqrt{%s^2 + %s^2 + %s^2} = %.5g",
                  power_base(arena, areas.x),
                  power_base(arena, areas.y),
                  power_base(arena, areas.z),
                  length(areas));
    step_sentence(step, "Divide by $L$, and reuse $(A, B, C)$ for the unit normal $@n$:");
}

static void explain_polygon_plane(Explanation *out, const Polygon *polygon, Vec3 areas) {
    const Outline *outline = &polygon->outline;
    WorkingStep *step = begin_step(out, "plane", "Find the plane Ax + By + Cz + D = 0");
    step_unit_normal(out->arena, step, areas, polygon->n);
    Vec3 point = outline->vertices[0];
    const double height =
        without_noise(dot(polygon->n, point) + polygon->D, box_max_norm(outline_box(outline)));
    const bool uses_mean = fabs(height) > UNSEEN_DIFFERENCE * fabs(polygon->D);
    if (uses_mean) {
        point = splat(0);
        for (int i = 0; i < outline->count; i++)
            point = add_scaled(point, outline->vertices[i], 1.0 / outline->count);
    }
    step_plane_coefficients(out->arena, step, polygon->n, polygon->D, point);
    if (uses_mean)
        step_sentence(step,
                      "The vertices are not exactly coplanar, so their mean takes the place of "
                      "$(x_0, y_0, z_0)$.");
}

static void explain_projection(Explanation *out, const Polygon *polygon, double t) {
    const int axis = polygon->axis;
    const char u = "yzx"[axis];
    const char v = "zxy"[axis];
    const Vec3 n = vector_without_noise(polygon->n, 1);
    const Vec3 sizes = vec3(fabs(n.x), fabs(n.y), fabs(n.z));
    const Vec2 others = project(sizes, axis);
    const bool is_tie = max(others.u, others.v) > (1 - UNSEEN_DIFFERENCE) * coord(sizes, axis);
    const Vec2 x = project(shown_point(&out->ray, t), axis);
    WorkingStep *step = begin_step(out, "project", "Choose the projection of greatest area");
    step_equation(step, "|A| = %.5g,\\ |B| = %.5g,\\ |C| = %.5g", XYZ_ARGS(sizes));
    step_sentence(step,
                  "$|%c|$ %s largest, so drop $%c$ and project into $%c%c$:",
                  'A' + axis,
                  is_tie ? "ties for" : "is",
                  'x' + axis,
                  u,
                  v);
    step_equation(step, "(u, v) = (%c, %c) = (%.5g, %.5g)", u, v, x.u, x.v);
    const int listed = listed_vertices(out, &polygon->outline);
    Text cells = {.arena = out->arena};
    text_printf(&cells, "i & u_i = %c_i & v_i = %c_i\n", u, v);
    for (int i = 0; i < listed; i++) {
        const Vec2 vertex = project(shown_vertex(&polygon->outline, i), axis);
        text_printf(&cells, "%d & %.5g & %.5g\n", i, vertex.u, vertex.v);
    }
    step_table(step, "rrr", cells.bytes);
    note_unlisted_vertices(step, listed, polygon->outline.count);
}

void explain_polygon_steps(Explanation *out, const Polygon *polygon, PolygonVerdict verdict) {
    const Outline *outline = &polygon->outline;
    const double size = largest(box_size(outline_box(outline)));
    const Vec3 areas = vector_without_noise(
        projected_areas(outline->vertices, outline_loop_count(outline, 0)), size * size);
    explain_vertices(out, outline);
    explain_areas(out, outline, areas);
    explain_polygon_plane(out, polygon, areas);
    if (!explain_plane_crossing(out, polygon->n, polygon->D, verdict.t)) return;
    if (polygon->method != METHOD_3D) explain_projection(out, polygon, verdict.t);
    explain_inside_test(out, polygon, verdict);
    out->miss = MISS_OUTSIDE;
}
