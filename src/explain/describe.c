// What `rt info` says of a scene.
#include "explain/explain.h"
#include "shapes/polygons/polygons.h"
#include "shapes/quadrics/quadrics.h"
#include "shapes/simple/simple.h"

const char *shape_label(Arena *arena, const Shape *shape) {
    return shape->name ? shape->name
                       : formatted(arena, "%s at line %u", shape->type->name, shape->line);
}

static void report_box(Report *out, const char *key, Box box) {
    if (box_is_empty(box)) {
        report_string(out, key, NULL);
        return;
    }
    // Bounds are padded against rounding; show them without those digits.
    const double size = largest(box_size(box));
    const double steps = pow(10, 4 - floor(log10(isnormal(size) ? size : 1)));
    for (int k = 0; k < 3; k++) {
        *coord_of(&box.min, k) = round(coord(box.min, k) * steps) / steps;
        *coord_of(&box.max, k) = round(coord(box.max, k) * steps) / steps;
    }
    report_begin(out, key);
    report_vector(out, "min", box.min);
    report_vector(out, "max", box.max);
    report_end(out);
}

static void report_parts(Report *out, const Group *group, size_t most) {
    report_begin_list(out, "objects");
    for (size_t i = 0; i < group->count && i < most; i++) {
        report_begin(out, NULL);
        report_string(out, "name", shape_label(out->text.arena, group->parts[i]));
        describe_shape(out, group->parts[i]);
        report_box(out, "bounds", shape_box(group->parts[i]));
        report_end(out);
    }
    report_end_list(out);
}

static void report_outline(Report *out, const Outline *outline) {
    const PlaneFit plane = outline_plane(outline);
    report_number(out, "vertices", outline->count);
    REPORT_NUMBERS(out, "plane", PARTS(plane.n), plane.D);
    report_number(out, "area", outline_area(outline, plane.n));
    report_string(out, "convexity", outline_is_convex(outline, plane.n) ? "convex" : "concave");
}

static void report_quadric(Report *out, const Quadric *quadric) {
    Text equation = {.arena = out->text.arena};
    quadric_write_equation(&equation, &quadric->written);
    report_string(out, "class", quadric->class->name);
    report_string(out, "equation", equation.bytes);
    report_begin_list(out, "matrix");
    for (int i = 0; i < 4; i++) report_numbers(out, NULL, quadric->written.m[i], 4);
    report_end_list(out);
}

static void report_cone(Report *out, const Cone *cone) {
    const Vec3 ends[2] = {cone->base, add_scaled(cone->base, cone->axis, cone->height)};
    const double radii[2] = {cone->radius, cone->radius + cone->slope * cone->height};
    report_vector(out, "from", ends[cone->reversed]);
    report_vector(out, "to", ends[!cone->reversed]);
    report_number(out, "radius", radii[cone->reversed]);
    report_number(out, "top_radius", radii[!cone->reversed]);
    report_flag(out, "open", cone->open);
}

void describe_shape(Report *out, const Shape *shape) {
    while (!shape->type->name && ((const Placed *)shape)->how.sharing != PLACE_INSTANCE)
        shape = ((const Placed *)shape)->inner;
    const void *own = shape;
    report_string(out, "type", shape->type->name ? shape->type->name : "instance");
    if (!shape->type->name) report_string(out, "of", ((const Placed *)own)->inner->name);
    if (is_a(shape, "polygon")) report_outline(out, &((const Polygon *)own)->outline);
    if (is_a(shape, "triangle"))
        report_outline(out, &(Outline){((const Triangle *)own)->v, .count = 3});
    if (is_a(shape, "quadric")) report_quadric(out, own);
    if (as_cone(shape)) report_cone(out, own);
    if (is_a(shape, "group|union|intersection|difference")) report_parts(out, own, SIZE_MAX);
    const Sphere *sphere = own;
    const Plane *plane = own;
    const Disk *disk = own;
    const bool is_round = is_a(shape, "sphere|disk"), is_disk = is_a(shape, "disk");
    if (is_round) report_vector(out, "center", is_disk ? disk->center : sphere->center);
    if (is_disk) report_vector(out, "normal", plane->n);
    if (is_round) report_number(out, "radius", is_disk ? disk->radius : sphere->radius);
    if (is_a(shape, "plane")) REPORT_NUMBERS(out, "plane", PARTS(plane->n), plane->D);
    if (is_a(shape, "box")) report_vector(out, "min", ((const Cuboid *)own)->box.min);
    if (is_a(shape, "box")) report_vector(out, "max", ((const Cuboid *)own)->box.max);
    if (is_a(shape, "mesh")) report_string(out, "file", shape->name);
    if (is_a(shape, "mesh")) report_number(out, "faces", (double)((const Group *)own)->count);
}

static void report_camera(Report *out, const View *view) {
    report_begin(out, "camera");
    report_string(out, "projection", view->orthographic ? "orthographic" : "perspective");
    report_vector(out, "position", view->position);
    report_vector(out, "look_at", view->look_at);
    report_vector(out, "up", view->up);
    report_number(out, view->orthographic ? "height" : "fov",
                  view->orthographic ? view->height : view->fov);
    report_end(out);
}

static void report_light(Report *out, const Light *light) {
    report_begin(out, NULL);
    report_string(out, "type", choice_name(out->text.arena, LIGHT_NAMES, (int)light->type));
    if (light->type != LIGHT_DIRECTIONAL) report_vector(out, "position", light->position);
    if (magnitude(light->direction) > 0) report_vector(out, "direction", light->direction);
    report_vector(out, "color", light->I);
    report_end(out);
}

void describe_scene(Report *out, const Scene *scene, size_t most_objects) {
    const Group *root = scene->root;
    if (scene->description) report_string(out, "description", scene->description);
    REPORT_NUMBERS(out, "size", scene->settings.width, scene->settings.height);
    report_begin(out, "parameters");
    FOR_EACH (own, scene->parameters) report_number(out, own->name, own->value);
    report_end(out);
    report_camera(out, &scene->view);
    report_flag(out, "default_lights", !scene->has_lights);
    report_begin_list(out, "lights");
    FOR_EACH (light, scene->lights) report_light(out, light);
    report_end_list(out);
    report_box(out, "bounds", root->box);
    report_number(out, "object_count", (double)root->count);
    report_parts(out, root, most_objects);
    if (root->count > most_objects)
        report_number(out, "more_(-v_lists_them)", (double)(root->count - most_objects));
}
