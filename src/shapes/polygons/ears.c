// Cutting a warped polygon into triangles, by clipping ears.
#include "shapes/polygons/polygons.h"

#define FLAT 1e-12 // warp, as a share of a polygon's size, that needs no triangles

// A counterclockwise corner whose triangle holds no other vertex.
static bool is_ear(const Vec2 *v, int count, int i) {
    const Vec2 a = v[(i + count - 1) % count], b = v[i], c = v[(i + 1) % count];
    if (turn(a, b, c) <= 0) return false;
    for (int k = 2; k < count - 1; k++) {
        const Vec2 x = v[(i + k) % count];
        const bool is_end = (x.u == a.u && x.v == a.v) || (x.u == c.u && x.v == c.v);
        if (!is_end && turn(a, b, x) >= 0 && turn(b, c, x) >= 0 && turn(c, a, x) >= 0) return false;
    }
    return true;
}

int cut_if_warped(const Outline *outline, const PlaneFit *plane, int triangles[MOST_CLIPPED][3]) {
    const double size = largest(box_size(outline_box(outline)));
    if (plane->warp <= FLAT * size || outline->count > MOST_CLIPPED) return 0;
    int left[MOST_CLIPPED], made = 0;
    Vec2 flat[MOST_CLIPPED];
    const int axis = dominant_axis(plane->n);
    for (int i = 0; i < outline->count; i++) {
        left[i] = i;
        flat[i] = project(outline->vertices[i], axis);
        if (coord(plane->n, axis) < 0) flat[i].u = -flat[i].u;
    }
    for (int count = outline->count; count >= 3; count--, made++) {
        int ear = 1; // a polygon that crosses itself may have none, and loses its first corner
        while (ear < count && !is_ear(flat, count, ear)) ear++;
        ear %= count;
        for (int k = 0; k < 3; k++) triangles[made][k] = left[(ear + count - 1 + k) % count];
        memmove(&left[ear], &left[ear + 1], (size_t)(count - 1 - ear) * sizeof(int));
        memmove(&flat[ear], &flat[ear + 1], (size_t)(count - 1 - ear) * sizeof(Vec2));
    }
    return made;
}
