#include "math/box.h"

Box box_intersection(Box a, Box b) {
    const Box common = {upper(a.min, b.min), lower(a.max, b.max)};
    return box_is_empty(common) ? box_empty() : common;
}

Box box_of_points(const Vec3 *points, int count) {
    Box box = box_empty();
    for (int i = 0; i < count; i++) box = box_include(box, points[i]);
    return box;
}

Box box_padded(Box box) {
    if (box_is_empty(box)) return box;
    double size = 0;
    for (int k = 0; k < 3; k++) {
        if (isfinite(coord(box.min, k))) size = max(size, fabs(coord(box.min, k)));
        if (isfinite(coord(box.max, k))) size = max(size, fabs(coord(box.max, k)));
    }
    return box_grow(box, ROUNDING * size);
}
