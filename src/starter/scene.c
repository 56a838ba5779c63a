// Builds a scene from its JSON tree. The keys and their defaults are the same as in rt, except
// that the starter never anti-aliases.
#include "starter/scene.h"

#include "lecture/polygon_plane.h"
#include "math/box.h"
#include "math/scalar.h"
#include "starter/json.h"
#include "starter/shapes.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

enum { MAX_SIDE = 16384, MAX_DEPTH = 16 };
// How far a polygon's vertex may be from its plane, as a fraction of the polygon's size.
#define MAX_WARP 0.001

// Returns the number that an object's key holds, or `fallback` if the object has no such key.
static double number_or(const cJSON *object, const char *key, double fallback, double low,
                        double high) {
    const cJSON *node = optional(object, key);
    return node ? read_number(node, low, high) : fallback;
}

// Like number_or(), for a whole number from 1 to `high`.
static int integer_or(const cJSON *object, const char *key, int fallback, int high) {
    const double number = number_or(object, key, fallback, 1, high);
    if (number != floor(number)) reject(optional(object, key), "expected a whole number");
    return (int)number;
}

// Converts the low byte of `bits` from the sRGB encoding to a linear value from 0 to 1.
static double from_srgb(long bits) {
    const double value = (double)(bits & 0xFF) / 255;
    return value <= 0.04045 ? value / 12.92 : pow((value + 0.055) / 1.055, 2.4);
}

// Like number_or(), for a colour: [r, g, b] or one number, both linear, or "#rrggbb" in sRGB.
static Color color_or(const cJSON *object, const char *key, Color fallback) {
    const cJSON *node = optional(object, key);
    if (!node) return fallback;
    if (cJSON_IsNumber(node)) return splat(read_number(node, 0, MAX_NUMBER));
    if (cJSON_IsArray(node)) {
        const Color color = read_vector(node);
        if (smallest(color) < 0) reject(node, "a colour must not be negative; use 0 or more");
        return color;
    }
    const char *text = cJSON_GetStringValue(node);
    if (!text || text[0] != '#' || strspn(text + 1, "0123456789abcdefABCDEF") != 6 || text[7])
        reject(node, "expected a colour: [r, g, b], one number, or \"#rrggbb\"");
    const long rgb = strtol(text + 1, NULL, 16);
    return vec3(from_srgb(rgb >> 16), from_srgb(rgb >> 8), from_srgb(rgb));
}

// Replaces the World's visibility() when shadows are switched off.
static Color always_visible(World *world, const Surface *at, const Illumination *light) {
    (void)world;
    (void)at;
    (void)light;
    return WHITE;
}

// Reads the scene's "render" object, which may be NULL.
static void read_settings(Scene *scene, const cJSON *node) {
    if (node)
        check_object(node,
                     KEYS("width", "height", "aa", "depth", "cutoff", "gamma", "shadows", "sides"));
    scene->width = integer_or(node, "width", 800, MAX_SIDE);
    scene->height = integer_or(node, "height", 600, MAX_SIDE);
    World *world = &scene->contents.world;
    world->rules.max_depth = integer_or(node, "depth", 5, MAX_DEPTH);
    world->rules.cutoff = number_or(node, "cutoff", 0.002, 0, 1);

    const cJSON *gamma = optional(node, "gamma");
    scene->is_srgb = !gamma || is_word(gamma, "srgb");
    if (!scene->is_srgb) scene->gamma = read_number(gamma, 0.1, 10);

    const cJSON *aa = optional(node, "aa");
    if (aa && !is_word(aa, "off")) reject(aa, "the starter has no anti-aliasing; write \"off\"");

    const cJSON *shadows = optional(node, "shadows");
    if (is_word(shadows, "none"))
        world->visibility = always_visible;
    else if (shadows && !is_word(shadows, "filtered"))
        reject(shadows, "expected \"filtered\" or \"none\"");

    const cJSON *sides = optional(node, "sides");
    world->rules.one_sided = is_word(sides, "one");
    if (sides && !world->rules.one_sided && !is_word(sides, "two"))
        reject(sides, "expected \"two\" or \"one\"");
}

static Vec3 read_up(const cJSON *camera) {
    const cJSON *up = optional(camera, "up");
    return up ? unit_or_zero(read_vector(up)) : vec3(0, 1, 0);
}

static Camera read_camera(const cJSON *node, int width, int height) {
    const Vec3 eye = read_vector(required(node, "position"));
    const Vec3 f = unit_or_zero(sub(read_vector(required(node, "look_at")), eye));
    if (is_zero(f)) reject(node, "\"position\" and \"look_at\" are the same point; move one");
    const Vec3 up = read_up(node);
    if (length(cross(f, up)) < 1e-6)
        reject(node, "\"up\" is zero or lies along the view direction; give another \"up\"");
    const double fov = number_or(node, "fov", 40, 0.001, 179.999);
    return pinhole_camera(eye, f, up, tan(radians(fov) / 2), width, height);
}

// The background is one colour, or a gradient along the camera's up vector.
static Sky read_sky(const cJSON *root, Vec3 up) {
    const cJSON *node = optional(root, "background");
    if (!cJSON_IsObject(node)) {
        const Color color = color_or(root, "background", BLACK);
        return (Sky){.bottom = color, .top = color, .up = up};
    }
    check_object(node, KEYS("bottom", "top"));
    required(node, "bottom");
    required(node, "top");
    return (Sky){
        .bottom = color_or(node, "bottom", BLACK), .top = color_or(node, "top", BLACK), .up = up};
}

static void read_light(Scene *scene, const cJSON *node) {
    check_object(node, NULL);
    const char *type = read_string(required(node, "type"));
    if (strcmp(type, "point") != 0)
        reject(node, "the starter has no light of type \"%.60s\"; use \"point\"", type);
    check_object(node, KEYS("type", "position", "color", "intensity"));
    const double intensity = number_or(node, "intensity", 1, 0, MAX_NUMBER);
    const Color I = scale(color_or(node, "color", WHITE), intensity);
    add_light(&scene->contents, read_vector(required(node, "position")), I);
}

// Reads a material. If `node` is NULL, every coefficient has its default.
static Material read_material(const cJSON *node) {
    if (node)
        check_object(node,
                     KEYS("color",
                          "diffuse",
                          "specular",
                          "shininess",
                          "reflect",
                          "transmit",
                          "ior",
                          "tint",
                          "emission"));
    return (Material){
        .color = color_or(node, "color", splat(0.8)),
        .diffuse = number_or(node, "diffuse", 1, 0, MAX_NUMBER),
        .specular = color_or(node, "specular", BLACK),
        .shininess = number_or(node, "shininess", 50, 0, MAX_NUMBER),
        .reflect = color_or(node, "reflect", BLACK),
        .transmit = number_or(node, "transmit", 0, 0, MAX_NUMBER),
        .ior = number_or(node, "ior", 1.5, 0.001, 1000),
        .tint = color_or(node, "tint", WHITE),
        .emission = color_or(node, "emission", BLACK),
    };
}

// An object's material is written in place, or is the name of one of the scene's `materials`.
static Material read_material_of(const cJSON *object, const cJSON *materials) {
    const cJSON *node = optional(object, "material");
    if (!cJSON_IsString(node)) return read_material(node);
    const cJSON *named = optional(materials, node->valuestring);
    if (!named)
        reject(node, "no material is called \"%.60s\"; add it to \"materials\"", node->valuestring);
    return read_material(named);
}

static void read_polygon(Scene *scene, const cJSON *node, const Material *material,
                         InsideTest test) {
    check_object(node, KEYS("type", "name", "material", "vertices"));
    const cJSON *list = required(node, "vertices");
    const int count = check_array(list, 3, MAX_VERTICES);
    if (scene->vertex_count + count > MAX_VERTICES)
        reject(list, "the scene has more than %d vertices; render it with rt", MAX_VERTICES);
    const Outline outline = {.vertices = &scene->vertices[scene->vertex_count], .count = count};
    for (const cJSON *vertex = list->child; vertex; vertex = vertex->next)
        scene->vertices[scene->vertex_count++] = read_vector(vertex);

    PolygonPlane plane;
    if (!find_plane(&outline, &plane)) reject(list, "the vertices lie on one line; move one");
    if (test.is_skipped) {
        add_whole_plane(&scene->contents, outline.vertices, count, material);
        return;
    }
    if (plane.max_deviation > MAX_WARP * largest(box_size(outline_box(&outline))))
        reject(list,
               "a vertex is %g away from the polygon's computed plane; make the polygon flat, or "
               "if it is flat, check projected_areas()",
               plane.max_deviation);
    add_polygon(&scene->contents, outline.vertices, count, test.method, material);
}

static void read_sphere(Scene *scene, const cJSON *node, const Material *material) {
    check_object(node, KEYS("type", "name", "material", "center", "radius"));
    const Vec3 center = read_vector(required(node, "center"));
    const double radius = read_number(required(node, "radius"), 1 / MAX_NUMBER, MAX_NUMBER);
    add_sphere(&scene->contents, center, radius, material);
}

// Reads Q as the lecture's coefficients a to j, which are its upper triangle, row by row.
static Mat4 read_coefficients(const cJSON *node) {
    const char *const *names = KEYS("a", "b", "c", "d", "e", "f", "g", "h", "i", "j");
    if (!cJSON_IsObject(node))
        reject(node,
               "expected an object, such as {\"a\": 1, \"e\": 1, \"h\": 1, \"j\": -1} for x^2 + "
               "y^2 + z^2 - 1 = 0");
    check_object(node, names);
    Mat4 Q;
    for (int row = 0; row < 4; row++)
        for (int column = row; column < 4; column++)
            Q.m[row][column] = Q.m[column][row] =
                number_or(node, *names++, 0, -MAX_NUMBER, MAX_NUMBER);
    return Q;
}

static Mat4 read_matrix(const cJSON *node) {
    check_array(node, 4, 4);
    Mat4 Q;
    for (int row = 0; row < 4; row++) {
        const cJSON *entries = cJSON_GetArrayItem(node, row);
        check_array(entries, 4, 4);
        for (int column = 0; column < 4; column++) {
            Q.m[row][column] =
                read_number(cJSON_GetArrayItem(entries, column), -MAX_NUMBER, MAX_NUMBER);
            if (column < row && Q.m[row][column] != Q.m[column][row])
                reject(entries,
                       "the matrix must be symmetric; make row %d equal to column %d",
                       row + 1,
                       row + 1);
        }
    }
    return Q;
}

static void read_quadric(Scene *scene, const cJSON *node, const Material *material) {
    check_object(node, KEYS("type", "name", "material", "coefficients", "matrix"));
    const cJSON *coefficients = optional(node, "coefficients");
    const cJSON *matrix = optional(node, "matrix");
    if (!coefficients == !matrix)
        reject(node, "give a quadric either \"coefficients\" or \"matrix\"");
    const Mat4 Q = matrix ? read_matrix(matrix) : read_coefficients(coefficients);
    if (is_zero(mat_row(&Q, 0)) && is_zero(mat_row(&Q, 1)) && is_zero(mat_row(&Q, 2)) &&
        is_zero(mat_row(&Q, 3)))
        reject(node, "the quadric has no term in x, y or z, so it is not a surface; add one");
    add_quadric(&scene->contents, &Q, splat(0), material);
}

static void read_object(Scene *scene, const cJSON *node, const cJSON *materials, InsideTest test) {
    check_object(node, NULL);
    Material *material = &scene->materials[scene->material_count++];
    *material = read_material_of(node, materials);
    const char *type = read_string(required(node, "type"));
    if (strcmp(type, "polygon") == 0)
        read_polygon(scene, node, material, test);
    else if (strcmp(type, "sphere") == 0)
        read_sphere(scene, node, material);
    else if (strcmp(type, "quadric") == 0)
        read_quadric(scene, node, material);
    else
        reject(node,
               "the starter has no object of type \"%.60s\"; use \"polygon\", \"sphere\" or "
               "\"quadric\"",
               type);
}

void load_scene(Scene *scene, const char *path, InsideTest test) {
    const cJSON *root = read_json_file(path);
    check_object(root,
                 KEYS("description",
                      "render",
                      "camera",
                      "background",
                      "ambient",
                      "lights",
                      "materials",
                      "objects"));
    const cJSON *camera = required(root, "camera");
    check_object(camera, KEYS("position", "look_at", "up", "fov"));
    const Rules rules = {.ambient = color_or(root, "ambient", splat(0.1))};
    scene->contents = example_world(rules, read_sky(root, read_up(camera)));
    read_settings(scene, optional(root, "render"));
    scene->camera = read_camera(camera, scene->width, scene->height);

    const cJSON *lights = required(root, "lights");
    check_array(lights, 0, MAX_LIGHTS);
    for (const cJSON *light = lights->child; light; light = light->next) read_light(scene, light);

    // Reading every named material now reports the errors in those that no object uses.
    const cJSON *materials = optional(root, "materials");
    if (materials) {
        check_object(materials, NULL);
        for (const cJSON *material = materials->child; material; material = material->next)
            read_material(material);
    }

    const cJSON *objects = required(root, "objects");
    check_array(objects, 0, MAX_SHAPES);
    for (const cJSON *object = objects->child; object; object = object->next)
        read_object(scene, object, materials, test);
}
