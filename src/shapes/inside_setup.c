// What each point-in-polygon method computes before any ray is cast.
#include "shapes/inside.h"

enum { MOST_EDGES_FOR_2D = 12, SLAB_ENTRIES_PER_EDGE = 8, OVERLAP_IN_WARPS = 32 };

// Positive to the right of the edge, which is outside a counterclockwise polygon.
static EdgeLine line_through(Vec2 from, Vec2 to) {
    const double du = to.u - from.u, dv = to.v - from.v, size = sqrt(du * du + dv * dv);
    const double a = dv / size, b = -du / size;
    return (EdgeLine){a, b, -(a * from.u + b * from.v)};
}

// Moves a vertex onto the plane without changing its projection, so that all methods agree.
static Vec3 onto_plane(Vec3 v, const PlaneFit *plane, int axis) {
    v.at[axis] -= (dot(plane->n, v) + plane->D) / plane->n.at[axis];
    return v;
}

// e_i = (v_i+1 - v_i) x n
static EdgePlane plane_through(Vec3 from, Vec3 to, const PlaneFit *plane, int axis) {
    const Vec3 edge = onto_plane(sub(to, from), &(PlaneFit){.n = plane->n}, axis);
    const Vec3 e = unit(cross(edge, plane->n));
    return (EdgePlane){e, dot(onto_plane(from, plane, axis), e)};
}

// Long edges reach into many slabs, so they get fewer, and memory stays linear.
static void choose_slabs(InsideTest *test, double warp) {
    double low = INFINITY, high = -INFINITY, travel = 0;
    for (const Edge *edge = test->edges; edge < test->edges + test->count; edge++) {
        low = min(low, edge->from.v);
        high = max(high, edge->from.v);
        travel += fabs(edge->to.v - edge->from.v);
    }
    test->slab_overlap = min(OVERLAP_IN_WARPS * warp + 1e-7 * (high - low), (high - low) / 100);
    travel += 2 * test->slab_overlap * test->count;
    test->slab_count =
        (int)clamp(SLAB_ENTRIES_PER_EDGE * test->count * (high - low) / travel, 1, test->count);
    test->v_low = low;
    test->slabs_per_unit = test->slab_count / (high - low);
}

// A counting sort: the first pass sizes the slabs, the second fills them from their ends.
static void fill_slabs(Arena *arena, InsideTest *test) {
    int *start = arena_alloc(arena, (size_t)test->slab_count + 1, sizeof(int)), *entries = NULL;
    for (int pass = 0; pass < 2; pass++) {
        for (int i = 0; i < test->count; i++) {
            const Edge *edge = &test->edges[i];
            const int last = slab_of(test, max(edge->from.v, edge->to.v) + test->slab_overlap);
            for (int slab = slab_of(test, min(edge->from.v, edge->to.v) - test->slab_overlap);
                 slab <= last; slab++) {
                if (entries) entries[--start[slab]] = i;
                if (!entries) start[slab]++;
            }
        }
        if (entries) break;
        for (int slab = 0; slab < test->slab_count; slab++) start[slab + 1] += start[slab];
        entries = arena_alloc(arena, (size_t)start[test->slab_count], sizeof(int));
    }
    test->slab_start = start;
    test->slab_edges = entries;
}

static Method usable_method(const Outline *outline, Vec3 n, Method wanted) {
    if (wanted == METHOD_AUTO)
        wanted = outline->count <= MOST_EDGES_FOR_2D ? METHOD_2D : METHOD_CROSSINGS;
    const bool needs_convex = wanted == METHOD_3D || wanted == METHOD_2D;
    return needs_convex && !outline_is_convex(outline, n) ? METHOD_CROSSINGS : wanted;
}

InsideTest inside_prepare(Arena *arena, const Outline *outline, const PlaneFit *plane,
                          Method method) {
    InsideTest test = {.method = usable_method(outline, plane->n, method),
                       .axis = dominant_axis(plane->n)};
    const size_t most = (size_t)outline->count;
    EdgePlane *planes =
        test.method == METHOD_3D ? arena_alloc(arena, most, sizeof(EdgePlane)) : NULL;
    EdgeLine *lines = test.method == METHOD_2D ? arena_alloc(arena, most, sizeof(EdgeLine)) : NULL;
    Edge *edges = planes || lines ? NULL : arena_alloc(arena, most, sizeof(Edge));
    const bool clockwise = plane->n.at[test.axis] < 0;
    for (int i = 0; i < outline->count; i++) {
        const Vec3 v = outline->vertices[i], w = outline->vertices[outline_next(outline, i)];
        const Vec2 from = project(v, test.axis), to = project(w, test.axis);
        if (from.u == to.u && from.v == to.v) continue;
        if (planes) planes[test.count] = plane_through(v, w, plane, test.axis);
        if (lines) lines[test.count] = clockwise ? line_through(to, from) : line_through(from, to);
        if (edges) edges[test.count] = (Edge){from, to, line_through(from, to)};
        test.count++;
    }
    test.planes = planes;
    test.lines = lines;
    test.edges = edges;
    if (edges) {
        choose_slabs(&test, plane->warp);
        fill_slabs(arena, &test);
    }
    return test;
}
