// The tree of objects. A new shape needs its row in OBJECT_TYPES.
#include "load/json/reader.h"
#include "shapes/quadrics/quadrics.h"
#include "shapes/simple/simple.h"

typedef struct {
    const cJSON *node;
    const Shape *shape; // NULL until it has been read
    bool reading;
    size_t objects;
    int nesting;
} Definition;

typedef struct {
    const char *name;
    Shape *(*make)(SceneReader *reader, const ObjectKeys *keys);
    const Field *fields;
} ObjectType;

static void read_object(SceneReader *reader, const cJSON *node, const char *label, Parent parent,
                        ShapeList *siblings);

static Shape *make_sphere(SceneReader *reader, const ObjectKeys *keys) {
    return sphere_new(reader->arena, keys->center, keys->radius);
}

static Shape *make_ellipsoid(SceneReader *reader, const ObjectKeys *keys) {
    if (smallest(keys->radii) < 1 / MAX_MAGNITUDE) fail("all three \"radii\" must be positive");
    return ellipsoid_new(reader->arena, keys->center, keys->radii);
}

static Shape *make_cylinder(SceneReader *reader, const ObjectKeys *keys) {
    return cone_new(reader->arena, keys->from, keys->radius, keys->to, keys->radius, keys->open);
}

static Shape *make_cone(SceneReader *reader, const ObjectKeys *k) {
    if (k->radius == 0 && k->top_radius == 0) fail("both radii are 0; make \"radius\" positive");
    return cone_new(reader->arena, k->from, k->radius, k->to, k->top_radius, k->open);
}

static Shape *make_plane(SceneReader *reader, const ObjectKeys *keys) {
    return plane_new(reader->arena, keys->point, keys->normal);
}

static Shape *make_disk(SceneReader *reader, const ObjectKeys *keys) {
    return disk_new(reader->arena, keys->center, keys->normal, keys->radius);
}

static Shape *make_box(SceneReader *reader, const ObjectKeys *keys) {
    return box_new(reader->arena, (Box){keys->min, keys->max});
}

static Shape *place(SceneReader *reader, const ObjectKeys *keys, const Shape *inner, Sharing how) {
    const Placement placement = {keys->clip, read_transform(&reader->json, keys->transform), how};
    return placed_new(reader->arena, inner, &placement);
}

static Shape *make_mesh(SceneReader *reader, const ObjectKeys *keys) {
    const MeshOptions options = {.smooth = keys->smooth, .plain = keys->material != NULL};
    const Group *mesh = load_obj_mesh(reader->loader, read_path(reader, keys->file), options);
    return place(reader, keys, &mesh->shape, PLACE_MESH);
}

static void count_objects(SceneReader *reader, size_t count, int nesting) {
    const double total = (double)(reader->order += count);
    check_limit("the number of objects after instance expansion", total, MAX_OBJECTS);
    check_limit("the nesting of groups and instances", nesting, MAX_OBJECT_NESTING);
    if (nesting > reader->deepest) reader->deepest = nesting;
}

// Reads it the first time that it is needed, as a little scene of its own.
static void define(SceneReader *reader, Definition *definition, int nesting) {
    if (definition->shape) return;
    const char *name = formatted(reader->arena, "%s", definition->node->string);
    if (definition->reading)
        fail("a cycle: the definition \"%.60s\" contains itself; remove this instance", name);
    definition->reading = true;
    const size_t order = reader->order;
    const int deepest = reader->deepest;
    reader->order = 0;
    reader->deepest = 0;
    ShapeList one = {0};
    read_object(reader, definition->node, name, (Parent){.nesting = nesting}, &one);
    *definition = (Definition){definition->node, one.items[0], false, reader->order,
                               reader->deepest - nesting};
    reader->order = order;
    reader->deepest = deepest;
}

static Shape *make_instance(SceneReader *reader, const ObjectKeys *keys) {
    Definition *definition = look_up(reader, &reader->definitions, keys->of, "definition");
    define(reader, definition, keys->for_parts.nesting);
    reader->json.at = keys->of;
    count_objects(reader, definition->objects, keys->for_parts.nesting + definition->nesting);
    return place(reader, keys, definition->shape, PLACE_INSTANCE);
}

// Parts without names are called die[0], die[1] after a named whole, or else by their JSON path.
static ShapeList read_parts(SceneReader *reader, const ObjectKeys *keys, ShapeList parts) {
    const char *between = keys->is_named ? "" : ".objects";
    size_t index = 0;
    FOR_EACH_CHILD (item, json_items(&reader->json, keys->objects)) {
        const char *label = formatted(reader->arena, "%.200s%s[%zu]", keys->name, between, index++);
        read_object(reader, item, label, keys->for_parts, &parts);
    }
    reader->json.at = keys->node;
    return parts;
}

static Shape *make_group(SceneReader *reader, const ObjectKeys *keys) {
    const ShapeList members = read_parts(reader, keys, (ShapeList){0});
    return &load_group(reader->loader, members, keys->for_parts.nesting > 0)->shape;
}

static Shape *make_csg(SceneReader *reader, const ObjectKeys *keys) {
    const int operation = choose(keys->type, "union|intersection|difference");
    const ShapeList parts = read_parts(reader, keys, (ShapeList){0});
    if (parts.count == 0) fail("\"objects\" is empty; give it at least one solid");
    return csg_of(load_group(reader->loader, parts, true), (CsgOperation)operation);
}

#define KEYS ObjectKeys
static const Field *const COMMON_FIELDS =
    FIELDS(NEEDS(type, string), TAKES(name, string), TAKES(material, node), TAKES(clip, clip),
           TAKES(transform, node));

static const ObjectType OBJECT_TYPES[] = {
    {"polygon", make_polygon,
     FIELDS(NEEDS(vertices, node), TAKES(holes, node), TAKES(normals, node))},
    {"quadric", make_quadric,
     FIELDS(TAKES(equation, node), TAKES(matrix, node), TAKES(coefficients, node))},
    {"sphere", make_sphere, FIELDS(NEEDS(center, vector), NEEDS(radius, positive))},
    {"ellipsoid", make_ellipsoid, FIELDS(NEEDS(center, vector), NEEDS(radii, vector))},
    {"cylinder", make_cylinder,
     FIELDS(NEEDS(from, vector), NEEDS(to, vector), NEEDS(radius, positive), TAKES(open, flag))},
    {"cone", make_cone,
     FIELDS(NEEDS(from, vector), NEEDS(to, vector), NEEDS(radius, nonnegative),
            TAKES(top_radius, nonnegative), TAKES(open, flag))},
    {"plane", make_plane, FIELDS(NEEDS(point, vector), NEEDS(normal, direction))},
    {"disk", make_disk,
     FIELDS(NEEDS(center, vector), NEEDS(normal, direction), NEEDS(radius, positive))},
    {"box", make_box, FIELDS(NEEDS(min, vector), NEEDS(max, vector))},
    {"mesh", make_mesh, FIELDS(NEEDS(file, node), TAKES(smooth, flag))},
    {"instance", make_instance, FIELDS(NEEDS(of, node))},
    {"group", make_group, FIELDS(NEEDS(objects, node))},
    {"union", make_csg, FIELDS(NEEDS(objects, node))},
    {"intersection", make_csg, FIELDS(NEEDS(objects, node))},
    {"difference", make_csg, FIELDS(NEEDS(objects, node))},
};

static const ObjectType *find_type(const char *name) {
    Guess guess = {.word = name};
    for (size_t i = 0; i < COUNT(OBJECT_TYPES); i++)
        if (strcasecmp(name, OBJECT_TYPES[i].name) == 0) return &OBJECT_TYPES[i];
    for (size_t i = 0; i < COUNT(OBJECT_TYPES); i++) guess_consider(&guess, OBJECT_TYPES[i].name);
    fail("unknown type \"%.60s\"; %s", name, guess_hint(&guess));
}

static bool is_nowhere(const Shape *shape) { return box_is_empty(shape_box(shape)); }

static void read_object(SceneReader *reader, const cJSON *node, const char *label, Parent parent,
                        ShapeList *siblings) {
    Json *json = &reader->json;
    const ObjectType *type = find_type(json_type(json, node));
    ObjectKeys keys = {.clip = EVERYWHERE, .node = node, .for_parts = parent};
    json_fields(json, node, type->fields, COMMON_FIELDS, &keys);
    keys.is_named = keys.name != NULL;
    keys.name = keys.name ? formatted(reader->arena, "%s", keys.name) : label;
    if (keys.material)
        keys.for_parts.material =
            cJSON_IsString(keys.material)
                ? look_up(reader, &reader->materials, keys.material, "material")
                : read_new_material(reader, keys.material);
    keys.for_parts.nesting++;
    json->at = node;
    const uint32_t order = (uint32_t)reader->order;
    count_objects(reader, keys.objects || keys.of ? 0 : 1, parent.nesting);

    const bool clipped = !box_is_everything(keys.clip), placed = clipped || keys.transform;
    if (type->make == make_group && !placed && parent.is_group) { // one tree is faster than two
        *siblings = read_parts(reader, &keys, *siblings);
        return;
    }
    keys.for_parts.is_group = type->make != make_csg;
    keys.for_parts.in_csg |= type->make == make_csg;
    Shape *shape = type->make(reader, &keys);
    *shape = (Shape){shape->type, keys.for_parts.material, keys.name, order, 0};
    const Shape *whole = shape;
    if (placed && !keys.of && !keys.file) {
        shape = place(reader, &keys, shape, PLACE_OWN);
        *shape = (Shape){shape->type, NULL, keys.name, order, 0};
    }
    json->at = node;
    if (parent.in_csg && !shape->type->is_solid) {
        fail("\"%.60s\" (%s%s) has no inside, so it cannot be a part in CSG; use a solid",
             keys.name, keys.open ? "open " : "", type->name);
    }
    if ((clipped || type->make == make_csg) && is_nowhere(shape) &&
        !(type->make == make_quadric && is_nowhere(whole))) {
        warning("nothing is left of \"%.60s\"%s, so it cannot be seen", keys.name,
                clipped ? " within its clip" : "");
    }
    PUSH(reader->arena, *siblings, shape);
}

void read_definitions(SceneReader *reader, const cJSON *node) {
    Names *names = &reader->definitions;
    FOR_EACH_CHILD (member, json_members(&reader->json, node))
        declare_name(reader, names, member, COPY(names->arena, &(Definition){.node = member}, 1));
    FOR_EACH_CHILD (member, json_members(&reader->json, node))
        define(reader, names_find_exact(names, member->string), 0);
}

Group *read_top_objects(SceneReader *reader, const cJSON *node) {
    ObjectKeys keys = {.name = "objects", .is_named = true, .objects = node, .node = node};
    keys.for_parts.is_group = true;
    return (Group *)make_group(reader, &keys);
}
