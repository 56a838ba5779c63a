// Under `--method plane`, every polygon is replaced by the two sides of its plane n . x + D = 0.
// Each side is a shape of its own, so that the back can be black, which exposes a reversed normal.
#include "starter/shapes.h"

#include "lecture/polygon_plane.h"
#include "lecture/shape.h"
#include "math/ray.h"

#include <stdbool.h>

typedef struct {
    Shape shape;
    Vec3 n;
    double D;
    bool is_front; // true for the side to which n points
} PlaneSide;

static Crossings side_intersect(const Shape *shape, const Ray *ray) {
    const PlaneSide *side = (const PlaneSide *)shape;
    const bool sees_front = dot(side->n, ray->d) < 0;
    if (sees_front != side->is_front) return NO_CROSSINGS;
    return one_crossing(plane_t(side->n, side->D, ray));
}

static Vec3 side_normal(const Shape *shape, Vec3 x, int face) {
    (void)x;
    (void)face;
    return ((const PlaneSide *)shape)->n;
}

static const ShapeType PLANE_SIDE = {
    .name = "plane",
    .intersect = side_intersect,
    .normal = side_normal,
};

void add_whole_plane(ExampleWorld *scene, const Vec3 *vertices, int count,
                     const Material *material) {
    static const Material BLACK_PAINT = {.diffuse = 0};
    PlaneSide *front = add_shape(scene, sizeof(PlaneSide), &PLANE_SIDE, material);
    PlaneSide *back = add_shape(scene, sizeof(PlaneSide), &PLANE_SIDE, &BLACK_PAINT);
    front->n = back->n = unit_or_zero(projected_areas(vertices, count));
    front->D = back->D = -dot(front->n, vertices[0]);
    front->is_front = true;
    back->is_front = false;
}
