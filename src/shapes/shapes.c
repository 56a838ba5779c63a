#include "shapes/shapes.h"

Box shape_bounds(const Shape *shape, Box region, bool solid) {
    if (box_is_empty(region)) return box_empty();
    return box_intersection(box_padded(shape->type->bounds(shape, region, solid)), region);
}

Box shape_box(const Shape *shape) { return shape_bounds(shape, EVERYWHERE, false); }

Vec2 globe_uv(UNUSED const Shape *shape, UNUSED Vec3 x, Vec3 n) {
    return (Vec2){0.5 + atan2(n.x, n.z) / (2 * PI), 0.5 + atan2(n.y, hypot(n.x, n.z)) / PI};
}

Vec2 face_uv(Vec3 x, Vec3 n) {
    const Vec3 right = rightward(n);
    return (Vec2){dot(x, right), dot(x, cross(n, right))};
}
