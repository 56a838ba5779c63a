// The scene's "box": where three slabs overlap.
#include "shapes/simple/simple.h"

// A face is numbered 2 axis, plus 1 on the high side.
static Crossings intersect(const Shape *shape, const Ray *ray) {
    const Box *box = &((const Cuboid *)shape)->box;
    Span within = WHOLE_LINE;
    int entry_face = 0, exit_face = 0;
    for (int k = 0; k < 3; k++) {
        const Span span = box_span(box, ray, k);
        if (span.enter > within.leave || span.leave < within.enter) return NO_CROSSINGS;
        if (span.enter > within.enter) entry_face = 2 * k + (coord(ray->d, k) < 0);
        if (span.leave < within.leave) exit_face = 2 * k + (coord(ray->d, k) > 0);
        within = (Span){max(within.enter, span.enter), min(within.leave, span.leave)};
    }
    return (Crossings){2, {within.enter, within.leave}, .face = {entry_face, exit_face}};
}

static Vec3 normal(UNUSED const Shape *shape, UNUSED Vec3 x, int face) {
    return scale(axis_vector(face / 2), face % 2 ? 1 : -1);
}

static Box bounds(const Shape *shape, UNUSED Box region, UNUSED bool solid) {
    return ((const Cuboid *)shape)->box;
}

// The image fills each face.
static Vec2 uv(const Shape *shape, Vec3 x, Vec3 n) {
    const Box box = ((const Cuboid *)shape)->box;
    const Vec2 offset = face_uv(sub(x, box_center(box)), n), size = face_uv(box_size(box), n);
    return (Vec2){0.5 + offset.u / fabs(size.u), 0.5 + offset.v / fabs(size.v)};
}

static const ShapeType BOX = {
    "box", intersect, normal, .uv = uv, .bounds = bounds, .is_solid = true, .form = FORM_CONVEX};

Shape *box_new(Arena *arena, Box box) {
    if (box_is_empty(box)) fail("\"min\" is above \"max\" on some axis; swap those two numbers");
    return COPY(arena, (&(Cuboid){{.type = &BOX}, box}), 1);
}
