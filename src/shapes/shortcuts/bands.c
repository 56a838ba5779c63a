// The polygon's range of v is cut into bands, each with a list of the edges that reach into it
// (Haines, "Point in polygon strategies", 1994).
#include "shapes/shortcuts/bands.h"

#include "base/arena.h"
#include "lecture/edge_rule.h"
#include "lecture/polygon.h"
#include "lecture/polygon_plane.h"
#include "lecture/polygon_setup.h"
#include "lecture/shape.h"
#include "math/ray.h"
#include "math/scalar.h"
#include "math/vec.h"
#include "shapes/kind.h"
#include "shapes/polygon/polygon_shape.h"

#include <assert.h>
#include <math.h>
#include <stdbool.h>

enum { ENTRIES_PER_EDGE = 8 }; // in all bands together, so that memory stays linear

// An edge this near a band is in it too. These cover the margin of all but grazing rays.
#define OVERLAP_IN_THICKNESSES 8
#define LEAST_OVERLAP 1e-7 // these two are shares of the polygon's height
#define MOST_OVERLAP 0.01

typedef struct Bands {
    int count;
    const int *start, *edges; // band i has edges[start[i]] up to edges[start[i + 1]]
    double v_low, per_unit;
    double overlap;
} Bands;

static int band_of(const Bands *bands, double v) {
    return (int)clamp((v - bands->v_low) * bands->per_unit, 0, bands->count - 1);
}

static bool contains(const PolygonShape *shape, const Ray *ray, double t) {
    const Polygon *polygon = &shape->polygon;
    const Bands *bands = shape->bands;
    const double margin = edge_margin(polygon, ray, t);
    if (margin > bands->overlap) return polygon_contains(polygon, ray, t);
    const Vec2 x = project(ray_at(ray, t), polygon->axis);
    const int band = band_of(bands, x.v);
    bool inside = false;
    for (int i = bands->start[band]; i < bands->start[band + 1]; i++) {
        const Edge *edge = &polygon->edges[bands->edges[i]];
        if (is_near_edge(edge, x, margin)) return polygon_contains(polygon, ray, t);
        inside = inside != edge_crosses(edge, x);
    }
    return inside;
}

static Crossings intersect(const Shape *shape, const Ray *ray) {
    const PolygonShape *own = (const PolygonShape *)shape;
    const double t = plane_t(own->polygon.n, own->polygon.D, ray);
    return t > 0 && t < INFINITY && contains(own, ray, t) ? one_crossing(t) : NO_CROSSINGS;
}

// Long edges reach into many bands, so a polygon that has them gets fewer.
static Bands choose_bands(const Polygon *polygon) {
    const int edges = polygon->edge_count;
    double low = INFINITY;
    double high = -INFINITY;
    double travel = 0; // up and down, along all the edges
    for (int i = 0; i < edges; i++) {
        const Edge *edge = &polygon->edges[i];
        low = min(low, edge->from.v);
        high = max(high, edge->from.v);
        travel += fabs(edge->to.v - edge->from.v);
    }
    const double height = high - low;
    const double wanted = OVERLAP_IN_THICKNESSES * polygon->thickness + LEAST_OVERLAP * height;
    const double overlap = min(wanted, MOST_OVERLAP * height);
    travel += 2 * overlap * edges;
    const int count = (int)clamp(ENTRIES_PER_EDGE * edges * height / travel, 1, edges);
    return (Bands){.count = count, .v_low = low, .per_unit = count / height, .overlap = overlap};
}

static int first_band(const Bands *bands, const Edge *edge) {
    return band_of(bands, min(edge->from.v, edge->to.v) - bands->overlap);
}

static int last_band(const Bands *bands, const Edge *edge) {
    return band_of(bands, max(edge->from.v, edge->to.v) + bands->overlap);
}

// A counting sort: first find where each band ends, and then fill each from its end.
static void fill_bands(Arena *arena, Bands *bands, const Polygon *polygon) {
    int *start = NEW_ARRAY(arena, int, bands->count + 1);
    for (int i = 0; i < polygon->edge_count; i++) {
        const Edge *edge = &polygon->edges[i];
        for (int band = first_band(bands, edge); band <= last_band(bands, edge); band++)
            start[band]++;
    }
    for (int band = 0; band < bands->count; band++) start[band + 1] += start[band];
    int *entries = NEW_ARRAY(arena, int, start[bands->count]);
    for (int i = 0; i < polygon->edge_count; i++) {
        const Edge *edge = &polygon->edges[i];
        for (int band = first_band(bands, edge); band <= last_band(bands, edge); band++)
            entries[--start[band]] = i;
    }
    bands->start = start;
    bands->edges = entries;
}

void polygon_add_bands(Arena *arena, PolygonShape *shape) {
    static ShapeKind banded; // a polygon in all but its test
    assert(shape->polygon.method == METHOD_CROSSINGS);
    banded = POLYGON_KIND;
    banded.type.intersect = intersect;
    Bands bands = choose_bands(&shape->polygon);
    fill_bands(arena, &bands, &shape->polygon);
    shape->bands = COPY(arena, &bands, 1);
    shape->polygon.shape.type = &banded.type;
}
