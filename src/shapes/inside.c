#include "shapes/inside.h"

enum { BRIEF_EDGES = 8 };

static double edge_plane_at(const EdgePlane *plane, Vec3 x) {
    return dot(x, plane->e) - plane->v_dot_e;
}
static double edge_line_at(const EdgeLine *line, Vec2 x) {
    return line->a * x.u + line->b * x.v + line->c;
}

// Method 1: inside if behind the plane of every edge.
static Verdict inside_3d(const InsideTest *test, Vec3 x, double margin) {
    Verdict verdict = INSIDE;
    for (int i = 0; i < test->count; i++) {
        const double e = edge_plane_at(&test->planes[i], x);
        if (e > margin) return OUTSIDE;
        if (e >= -margin) verdict = ON_EDGE;
    }
    return verdict;
}

// Method 2: inside if e_i(u, v) < 0 for every edge.
static Verdict inside_2d(const InsideTest *test, Vec2 x, double margin) {
    Verdict verdict = INSIDE;
    for (int i = 0; i < test->count; i++) {
        const double e = edge_line_at(&test->lines[i], x);
        if (e > margin) return OUTSIDE;
        if (e >= -margin) verdict = ON_EDGE;
    }
    return verdict;
}

// Whether an edge crosses the half-line from x toward +u. It does if its ends lie either side of
// v, and x is on the left of an edge that runs up or the right of one that runs down.
static bool crosses(const Edge *edge, Vec2 x) {
    const bool from_above = edge->from.v > x.v, to_above = edge->to.v > x.v;
    return (from_above != to_above) & ((edge_line_at(&edge->line, x) < 0) == to_above);
}

static bool is_near(const Edge *edge, Vec2 x, double margin) {
    const Vec2 from = edge->from, to = edge->to;
    return fabs(edge_line_at(&edge->line, x)) <= margin &&
           fabs(x.u - clamp(x.u, min(from.u, to.u), max(from.u, to.u))) <= margin &&
           fabs(x.v - clamp(x.v, min(from.v, to.v), max(from.v, to.v))) <= margin;
}

// Haines' crossings test (Graphics Gems IV): inside if the count is odd.
static int count_crossings(const InsideTest *test, Vec2 x, double margin, bool *on_edge) {
    const int slab = slab_of(test, x.v);
    int crossings = 0;
    for (int i = test->slab_start[slab]; i < test->slab_start[slab + 1]; i++) {
        const Edge *edge = &test->edges[test->slab_edges[i]];
        crossings += crosses(edge, x);
        if (is_near(edge, x, margin)) *on_edge = true;
    }
    return crossings;
}

// 0 to 3, counterclockwise about x.
static int quadrant(Vec2 vertex, Vec2 x) {
    if (vertex.v > x.v) return vertex.u > x.u ? 0 : 1;
    return vertex.u > x.u ? 3 : 2;
}

// Weiler's incremental angle test (Graphics Gems IV): add up the quarter turns that the boundary
// makes about x. Inside if they come to an odd number of whole turns.
static int count_quarter_turns(const InsideTest *test, Vec2 x, double margin, bool *on_edge) {
    int quarters = 0;
    for (const Edge *edge = test->edges; edge < test->edges + test->count; edge++) {
        const int step = (quadrant(edge->to, x) - quadrant(edge->from, x) + 4) % 4;
        if (step == 1) quarters += 1;
        if (step == 3) quarters -= 1;
        if (step == 2) quarters += edge_line_at(&edge->line, x) < 0 ? 2 : -2; // which side of x?
        if (is_near(edge, x, margin)) *on_edge = true;
    }
    return quarters;
}

Verdict inside_polygon(const InsideTest *test, Vec3 x, double margin) {
    if (test->method == METHOD_3D) return inside_3d(test, x, margin);
    const Vec2 flat = project(x, test->axis);
    if (test->method == METHOD_2D) return inside_2d(test, flat, margin);
    bool on_edge = margin > test->slab_overlap; // then a near edge might not be in x's slab
    const int count = test->method == METHOD_ANGLE
                          ? count_quarter_turns(test, flat, margin, &on_edge) / 4
                          : count_crossings(test, flat, margin, &on_edge);
    return on_edge ? ON_EDGE : count % 2 ? INSIDE : OUTSIDE;
}

static void explain_convex(const InsideTest *test, Vec3 x, Notes *notes) {
    const bool in_3d = test->method == METHOD_3D;
    text_add(&notes->text,
             in_3d ? "method 1, edge planes (x - v_i).e_i:" : "method 2, edge tests e_i(u, v):");
    for (int i = 0; i < test->count && (notes->verbose || i <= BRIEF_EDGES); i++) {
        const double e = in_3d ? edge_plane_at(&test->planes[i], x)
                               : edge_line_at(&test->lines[i], project(x, test->axis));
        if (notes->verbose || i < BRIEF_EDGES) text_printf(&notes->text, " %.4g", e + 0.0);
        if (!notes->verbose && i == BRIEF_EDGES) text_add(&notes->text, " ...");
    }
    text_add(&notes->text, "; inside if all are negative\n");
}

void inside_explain(const InsideTest *test, Vec3 x, Notes *notes) {
    static const char *const PLANES[] = {"yz", "zx", "xy"};
    Text *text = &notes->text;
    bool on_edge = false;
    const Vec2 flat = project(x, test->axis);
    if (test->method != METHOD_3D) {
        text_printf(
            text, "|%c| is largest, so project along the %c axis into %s: (u, v) = (%.5g, %.5g)\n",
            'A' + test->axis, 'x' + test->axis, PLANES[test->axis], flat.u + 0.0, flat.v + 0.0);
    }
    if (test->method == METHOD_ANGLE) {
        text_printf(text, "angle test: %d quarter turns; inside if the whole turns are odd\n",
                    count_quarter_turns(test, flat, 0, &on_edge));
    } else if (test->method == METHOD_CROSSINGS) {
        text_printf(text, "crossings toward +u: %d; inside if odd\n",
                    count_crossings(test, flat, 0, &on_edge));
        for (int i = 0; notes->verbose && i < test->count; i++) {
            const Edge *edge = &test->edges[i];
            if (!crosses(edge, flat)) continue;
            text_printf(text, "  crosses edge %d, from (%.5g, %.5g) to (%.5g, %.5g)\n", i,
                        edge->from.u, edge->from.v, edge->to.u, edge->to.v);
        }
    } else {
        explain_convex(test, x, notes);
    }
}
