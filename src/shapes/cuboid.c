// The scene's "box": where three slabs overlap.
#include "shapes/primitives.h"

typedef struct {
    Shape shape;
    Box box;
} Cuboid;

static Span slab(const Shape *shape, const Ray *ray, int k) {
    const Box *box = &((const Cuboid *)shape)->box;
    return slab_span(ray->p.at[k], ray->d.at[k], box->min.at[k], box->max.at[k]);
}

// A face is numbered 2 axis, plus 1 on the high side.
static void intersect(const Shape *shape, const Ray *ray, Search *search) {
    Span within = {-INFINITY, INFINITY};
    int entry_face = 0, exit_face = 0;
    for (int k = 0; k < 3; k++) {
        const Span span = slab(shape, ray, k);
        if (span.enter > within.enter) entry_face = 2 * k + (ray->d.at[k] < 0);
        if (span.leave < within.leave) exit_face = 2 * k + (ray->d.at[k] > 0);
        within = (Span){max(within.enter, span.enter), min(within.leave, span.leave)};
    }
    if (within.enter > within.leave) return;
    report_hit(search, shape, within.enter, entry_face);
    report_hit(search, shape, within.leave, exit_face);
}

static void normal(const Shape *shape, const Hit *hit, Surface *surface) {
    (void)shape;
    surface->normal = splat(0);
    surface->normal.at[hit->part / 2] = hit->part % 2 ? 1 : -1;
}

static Box bounds(const Shape *shape, Box region, bool solid) {
    (void)region, (void)solid;
    return ((const Cuboid *)shape)->box;
}

static bool inside(const Shape *shape, Vec3 x) {
    return box_contains(((const Cuboid *)shape)->box, x);
}

// The image fills each face.
static Vec2 uv(const Shape *shape, Vec3 x, Vec3 n) {
    const Box box = ((const Cuboid *)shape)->box;
    const Vec2 offset = face_uv(sub(x, box_center(box)), n), size = face_uv(box_size(box), n);
    return (Vec2){0.5 + offset.u / fabs(size.u), 0.5 + offset.v / fabs(size.v)};
}

static void describe(const Shape *shape, Report *report) {
    const Box box = ((const Cuboid *)shape)->box;
    report_numbers(report, "min", box.min.at, 3);
    report_numbers(report, "max", box.max.at, 3);
}

static void explain(const Shape *shape, const Surface *surface, Notes *notes) {
    for (int k = 0; k < 3; k++) {
        const Span span = slab(shape, &surface->own.ray, k);
        text_printf(&notes->text, "between the %c faces from t = %.5g to %.5g\n", 'x' + k,
                    span.enter, span.leave);
    }
    text_add(&notes->text, "the box runs from the last entry to the first exit\n");
}

static const ShapeType BOX = {"box", intersect, normal,  bounds,     inside,
                              uv,    describe,  explain, FORM_CONVEX};

Shape *box_new(Arena *arena, Box box) {
    if (box_is_empty(box)) fail("\"min\" is above \"max\" on some axis; swap those two numbers");
    Cuboid *cuboid = shape_new(arena, &BOX, sizeof(Cuboid));
    cuboid->box = box;
    return &cuboid->shape;
}
