// What each point-in-polygon method computes before any ray is cast.
#include "shapes/polygons/polygons.h"

enum { MOST_EDGES_FOR_2D = 12, BAND_ENTRIES_PER_EDGE = 8, OVERLAP_IN_WARPS = 32 };

// Positive to the right of the edge, which is outside a counterclockwise polygon.
static EdgeLine line_through(Vec2 from, Vec2 to) {
    const double du = to.u - from.u, dv = to.v - from.v, size = sqrt(du * du + dv * dv);
    const double a = dv / size, b = -du / size;
    return (EdgeLine){a, b, -(a * from.u + b * from.v)};
}

// Moves a vertex onto the plane without changing its projection, so that all methods agree.
static Vec3 onto_plane(Vec3 v, const PlaneFit *plane, int axis) {
    *coord_of(&v, axis) -= (dot(plane->n, v) + plane->D) / coord(plane->n, axis);
    return v;
}

// e_i = (v_i+1 - v_i) x n
static EdgePlane plane_through(Vec3 from, Vec3 to, const PlaneFit *plane, int axis) {
    const Vec3 edge = onto_plane(sub(to, from), &(PlaneFit){.n = plane->n}, axis);
    const Vec3 e = unit(cross(edge, plane->n));
    return (EdgePlane){e, dot(onto_plane(from, plane, axis), e)};
}

// Long edges reach into many bands, so they get fewer, and memory stays linear.
static Bands choose_bands(const Edge *edges, int count, double warp) {
    double low = INFINITY, high = -INFINITY, travel = 0;
    for (const Edge *edge = edges; edge < edges + count; edge++) {
        low = min(low, edge->from.v);
        high = max(high, edge->from.v);
        travel += fabs(edge->to.v - edge->from.v);
    }
    Bands bands = {.v_low = low};
    bands.overlap = min(OVERLAP_IN_WARPS * warp + 1e-7 * (high - low), (high - low) / 100);
    travel += 2 * bands.overlap * count;
    bands.count = (int)clamp(BAND_ENTRIES_PER_EDGE * count * (high - low) / travel, 1, count);
    bands.per_unit = bands.count / (high - low);
    return bands;
}

// A counting sort: the first pass sizes the bands, the second fills them from their ends.
static const Bands *sort_into_bands(Arena *arena, const Edge *edges, int count, double warp) {
    Bands bands = choose_bands(edges, count, warp);
    int *start = NEW_ARRAY(arena, int, bands.count + 1), *entries = NULL;
    for (int pass = 0; pass < 2; pass++) {
        for (int i = 0; i < count; i++) {
            const double low = min(edges[i].from.v, edges[i].to.v) - bands.overlap;
            const int last = band_of(&bands, max(edges[i].from.v, edges[i].to.v) + bands.overlap);
            for (int band = band_of(&bands, low); band <= last; band++) {
                if (entries) entries[--start[band]] = i;
                if (!entries) start[band]++;
            }
        }
        if (entries) break;
        for (int band = 0; band < bands.count; band++) start[band + 1] += start[band];
        entries = NEW_ARRAY(arena, int, start[bands.count]);
    }
    bands.start = start;
    bands.edges = entries;
    return COPY(arena, &bands, 1);
}

static Method usable_method(const Outline *outline, Vec3 n, Method wanted) {
    if (wanted == METHOD_AUTO && outline->count > MOST_EDGES_FOR_2D) return METHOD_CROSSINGS;
    if (wanted <= METHOD_2D && !outline_is_convex(outline, n)) return METHOD_CROSSINGS;
    return wanted == METHOD_AUTO ? METHOD_2D : wanted;
}

// Edges of no length are left out.
static void prepare_edges(Arena *arena, Polygon *polygon, const PlaneFit *plane) {
    const Outline *outline = &polygon->outline;
    const size_t most = (size_t)outline->count;
    EdgePlane *planes = polygon->method == METHOD_3D ? NEW_ARRAY(arena, EdgePlane, most) : NULL;
    EdgeLine *lines = polygon->method == METHOD_2D ? NEW_ARRAY(arena, EdgeLine, most) : NULL;
    Edge *edges = planes || lines ? NULL : NEW_ARRAY(arena, Edge, most);
    const bool clockwise = coord(plane->n, polygon->axis) < 0;
    int count = 0;
    for (int i = 0; i < outline->count; i++) {
        const Vec3 v = outline->vertices[i], w = outline->vertices[outline_next(outline, i)];
        const Vec2 from = project(v, polygon->axis), to = project(w, polygon->axis);
        if (from.u == to.u && from.v == to.v) continue;
        if (planes) planes[count] = plane_through(v, w, plane, polygon->axis);
        if (lines) lines[count] = clockwise ? line_through(to, from) : line_through(from, to);
        if (edges) edges[count] = (Edge){from, to, line_through(from, to)};
        count++;
    }
    polygon->edge_count = count;
    polygon->planes = planes;
    polygon->lines = lines;
    polygon->edges = edges;
    if (edges) polygon->bands = sort_into_bands(arena, edges, count, plane->warp);
}

Shape *polygon_new(Arena *arena, const Outline *outline, const PlaneFit *plane, Method method) {
    const int count = outline->count;
    Polygon *polygon = COPY(arena, (&(Polygon){{.type = &POLYGON}, plane->n, .D = plane->D}), 1);
    polygon->axis = dominant_axis(plane->n);
    polygon->method = usable_method(outline, plane->n, method);
    polygon->thickness = 4 * plane->warp + ROUNDING * box_magnitude(outline_box(outline));
    Outline *copy = &polygon->outline;
    copy->count = outline->count;
    copy->vertices = COPY(arena, outline->vertices, count);
    if (outline->normals) copy->normals = COPY(arena, outline->normals, count);
    if (outline->uvs) copy->uvs = COPY(arena, outline->uvs, count);
    if (outline->next) copy->next = COPY(arena, outline->next, count);
    prepare_edges(arena, polygon, plane);
    return &polygon->shape;
}
