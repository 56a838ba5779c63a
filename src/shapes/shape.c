#include "shapes/shape.h"

void *shape_new(Arena *arena, const ShapeType *type, size_t size) {
    Shape *shape = arena_alloc(arena, 1, size);
    shape->type = type;
    return shape;
}

Box shape_bounds(const Shape *shape, Box region, bool solid) {
    if (box_is_empty(region)) return box_empty();
    return box_intersection(box_padded(shape->type->bounds(shape, region, solid)), region);
}

Box shape_box(const Shape *shape) { return shape_bounds(shape, box_everything(), false); }

void shape_describe(const Shape *shape, Report *report) {
    if (shape->type->name) report_string(report, "type", shape->type->name);
    shape->type->describe(shape, report);
}

const char *shape_label(Arena *arena, const Shape *shape) {
    return shape->name ? shape->name
                       : format_string(arena, "%s at line %u", shape->type->name, shape->line);
}

void report_box(Report *report, const char *key, Box box) {
    if (box_is_empty(box)) {
        report_string(report, key, NULL);
        return;
    }
    // Bounds are padded against rounding; show them without those digits.
    const double size = largest(box_size(box));
    const double steps = pow(10, 4 - floor(log10(isnormal(size) ? size : 1)));
    for (int k = 0; k < 3; k++) {
        box.min.at[k] = round(box.min.at[k] * steps) / steps;
        box.max.at[k] = round(box.max.at[k] * steps) / steps;
    }
    report_begin(report, key);
    report_numbers(report, "min", box.min.at, 3);
    report_numbers(report, "max", box.max.at, 3);
    report_end(report);
}

void report_shape(Report *report, const Shape *shape) {
    report_begin(report, NULL);
    report_string(report, "name", shape_label(report->text.arena, shape));
    shape_describe(shape, report);
    report_box(report, "bounds", shape_box(shape));
    report_end(report);
}

void hit_surface(const Hit *hit, const Ray *ray, Surface *surface) {
    if (hit->surface) {
        *surface = *hit->surface;
        return;
    }
    surface->point = ray_at(ray, hit->t);
    surface->error = ray_error(ray, hit->t);
    surface->shading = surface->bulge = splat(0);
    surface->own.ray = *ray;
    surface->own.t = hit->t;
    surface->clipped = surface->carved = false;
    hit->shape->type->normal(hit->shape, hit, surface);

    // A cone's apex has no normal; it faces the ray.
    const double size = length(surface->normal);
    const Vec3 normal = size > 0 ? scale(surface->normal, 1 / size) : negate(ray->d);
    surface->normal = surface->own.normal = normal;
    surface->own.error = surface->error;
    const double agreement = dot(surface->shading, normal);
    surface->shading =
        agreement == 0 ? normal : scale(unit(surface->shading), copysign(1, agreement));
}

struct ShapeCount *count_for(Counters *counters, const ShapeType *type) {
    struct ShapeCount *count = counters->shapes;
    while (count->type && count->type != type && count < &counters->shapes[MAX_SHAPE_TYPES - 1])
        count++;
    count->type = type;
    return count;
}
