// What `rt info` says of a scene.
#include "explain/explain.h"
#include "shapes/polygons/polygons.h"
#include "shapes/quadrics/quadrics.h"
#include "shapes/simple/simple.h"

const char *shape_label(Arena *arena, const Shape *shape) {
    return shape->name ? shape->name
                       : formatted(arena, "%s at line %u", shape->type->name, shape->line);
}

static void report_box(Report *report, const char *key, Box box) {
    if (box_is_empty(box)) {
        report_string(report, key, NULL);
        return;
    }
    // Bounds are padded against rounding; show them without those digits.
    const double size = largest(box_size(box));
    const double steps = pow(10, 4 - floor(log10(isnormal(size) ? size : 1)));
    for (int k = 0; k < 3; k++) {
        *coord_of(&box.min, k) = round(coord(box.min, k) * steps) / steps;
        *coord_of(&box.max, k) = round(coord(box.max, k) * steps) / steps;
    }
    report_begin(report, key);
    report_vector(report, "min", box.min);
    report_vector(report, "max", box.max);
    report_end(report);
}

static void report_parts(Report *report, const Group *group, size_t most) {
    report_begin_list(report, "objects");
    for (size_t i = 0; i < group->count && i < most; i++) {
        report_begin(report, NULL);
        report_string(report, "name", shape_label(report->text.arena, group->parts[i]));
        describe_shape(report, group->parts[i]);
        report_box(report, "bounds", shape_box(group->parts[i]));
        report_end(report);
    }
    report_end_list(report);
}

static void report_outline(Report *report, const Outline *outline) {
    const PlaneFit plane = outline_plane(outline);
    report_number(report, "vertices", outline->count);
    REPORT_NUMBERS(report, "plane", PARTS(plane.n), plane.D);
    report_number(report, "area", outline_area(outline, plane.n));
    report_string(report, "convexity", outline_is_convex(outline, plane.n) ? "convex" : "concave");
}

static void report_quadric(Report *report, const Quadric *quadric) {
    Text equation = {.arena = report->text.arena};
    quadric_write_equation(&equation, &quadric->written);
    report_string(report, "class", quadric->class->name);
    report_string(report, "equation", equation.bytes);
    report_begin_list(report, "matrix");
    for (int i = 0; i < 4; i++) report_numbers(report, NULL, quadric->written.m[i], 4);
    report_end_list(report);
}

static void report_cone(Report *report, const Cone *cone) {
    const Vec3 ends[2] = {cone->base, add_scaled(cone->base, cone->axis, cone->height)};
    const double radii[2] = {cone->radius, cone->radius + cone->slope * cone->height};
    report_vector(report, "from", ends[cone->reversed]);
    report_vector(report, "to", ends[!cone->reversed]);
    report_number(report, "radius", radii[cone->reversed]);
    report_number(report, "top_radius", radii[!cone->reversed]);
    report_flag(report, "open", cone->open);
}

void describe_shape(Report *report, const Shape *shape) {
    while (!shape->type->name && ((const Placed *)shape)->how.sharing != PLACE_INSTANCE)
        shape = ((const Placed *)shape)->inner;
    const void *own = shape;
    report_string(report, "type", shape->type->name ? shape->type->name : "instance");
    if (!shape->type->name) report_string(report, "of", ((const Placed *)own)->inner->name);
    if (is_a(shape, "polygon")) report_outline(report, &((const Polygon *)own)->outline);
    if (is_a(shape, "triangle"))
        report_outline(report, &(Outline){((const Triangle *)own)->v, .count = 3});
    if (is_a(shape, "quadric")) report_quadric(report, own);
    if (as_cone(shape)) report_cone(report, own);
    if (is_a(shape, "group|union|intersection|difference")) report_parts(report, own, SIZE_MAX);
    const Sphere *sphere = own;
    const Plane *plane = own;
    const Disk *disk = own;
    const bool is_round = is_a(shape, "sphere|disk"), is_disk = is_a(shape, "disk");
    if (is_round) report_vector(report, "center", is_disk ? disk->center : sphere->center);
    if (is_disk) report_vector(report, "normal", plane->n);
    if (is_round) report_number(report, "radius", is_disk ? disk->radius : sphere->radius);
    if (is_a(shape, "plane")) REPORT_NUMBERS(report, "plane", PARTS(plane->n), plane->D);
    if (is_a(shape, "box")) report_vector(report, "min", ((const Cuboid *)own)->box.min);
    if (is_a(shape, "box")) report_vector(report, "max", ((const Cuboid *)own)->box.max);
    if (is_a(shape, "mesh")) report_string(report, "file", shape->name);
    if (is_a(shape, "mesh")) report_number(report, "faces", (double)((const Group *)own)->count);
}

static void report_camera(Report *report, const View *view) {
    report_begin(report, "camera");
    report_string(report, "projection", view->orthographic ? "orthographic" : "perspective");
    report_vector(report, "position", view->position);
    report_vector(report, "look_at", view->look_at);
    report_vector(report, "up", view->up);
    report_number(report, view->orthographic ? "height" : "fov",
                  view->orthographic ? view->height : view->fov);
    report_end(report);
}

static void report_light(Report *report, const Light *light) {
    report_begin(report, NULL);
    report_string(report, "type", choice_name(report->text.arena, LIGHT_NAMES, (int)light->type));
    if (light->type != LIGHT_DIRECTIONAL) report_vector(report, "position", light->position);
    if (magnitude(light->direction) > 0) report_vector(report, "direction", light->direction);
    report_vector(report, "color", light->I);
    report_end(report);
}

void describe_scene(Report *report, const Scene *scene, size_t most_objects) {
    const Group *root = scene->root;
    if (scene->description) report_string(report, "description", scene->description);
    REPORT_NUMBERS(report, "size", scene->settings.width, scene->settings.height);
    report_begin(report, "parameters");
    FOR_EACH (own, scene->parameters) report_number(report, own->name, own->value);
    report_end(report);
    report_camera(report, &scene->view);
    report_flag(report, "default_lights", !scene->has_lights);
    report_begin_list(report, "lights");
    FOR_EACH (light, scene->lights) report_light(report, light);
    report_end_list(report);
    report_box(report, "bounds", root->box);
    report_number(report, "object_count", (double)root->count);
    report_parts(report, root, most_objects);
    if (root->count > most_objects)
        report_number(report, "more_(-v_lists_them)", (double)(root->count - most_objects));
}
