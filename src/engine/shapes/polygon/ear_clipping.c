// Triangulates a polygon by ear clipping. An ear is a vertex whose triangle with its two neighbours
// lies inside the polygon, and so can be cut off. Every simple polygon has one.
#include "engine/shapes/polygon/face.h"

#include <assert.h>
#include <stdbool.h>
#include <stddef.h>
#include <string.h>

static bool is_same_point(Vec2 a, Vec2 b) { return a.u == b.u && a.v == b.v; }

// Returns twice the signed area of the triangle abc, which is positive if it is counterclockwise.
static double twice_signed_area(Vec2 a, Vec2 b, Vec2 c) {
    return (b.u - a.u) * (c.v - a.v) - (b.v - a.v) * (c.u - a.u);
}

// Returns true if vertex i is convex (a counterclockwise turn) and its triangle with its two
// neighbours contains no other vertex.
static bool is_ear(const Vec2 *v, int count, int i) {
    const Vec2 a = v[(i + count - 1) % count];
    const Vec2 b = v[i];
    const Vec2 c = v[(i + 1) % count];
    if (twice_signed_area(a, b, c) <= 0) return false;
    for (int k = 2; k < count - 1; k++) {
        const Vec2 x = v[(i + k) % count];
        if (is_same_point(x, a) || is_same_point(x, c)) continue;
        if (twice_signed_area(a, b, x) >= 0 && twice_signed_area(b, c, x) >= 0 &&
            twice_signed_area(c, a, x) >= 0)
            return false;
    }
    return true;
}

// Returns the index of an ear. Returns 0 if there is none, as in some self-intersecting polygons.
static int find_ear(const Vec2 *v, int count) {
    for (int i = 1; i < count; i++)
        if (is_ear(v, count, i)) return i;
    return 0;
}

void clip_ears(const Outline *outline, Vec3 n, int triangles[MAX_EAR_CLIP_VERTICES][3]) {
    assert(outline->count <= MAX_EAR_CLIP_VERTICES && !outline->next);
    int remaining[MAX_EAR_CLIP_VERTICES]; // the indices of the vertices not yet cut off
    Vec2 flat[MAX_EAR_CLIP_VERTICES];     // their 2D projections, wound counterclockwise
    const int axis = dominant_axis(n);
    for (int i = 0; i < outline->count; i++) {
        remaining[i] = i;
        flat[i] = project(outline->vertices[i], axis);
        if (coord(n, axis) < 0) flat[i].u = -flat[i].u;
    }
    for (int count = outline->count; count >= 3; count--) {
        const int ear = find_ear(flat, count);
        int *triangle = triangles[outline->count - count];
        for (int k = 0; k < 3; k++) triangle[k] = remaining[(ear + count - 1 + k) % count];
        const size_t after = (size_t)(count - 1 - ear);
        memmove(&remaining[ear], &remaining[ear + 1], after * sizeof(int));
        memmove(&flat[ear], &flat[ear + 1], after * sizeof(Vec2));
    }
}
