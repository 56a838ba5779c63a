// Eric Haines' Neutral File Format.
#include "load/load.h"
#include "load/text/words.h"
#include "shapes/simple/simple.h"

typedef struct {
    Words words;
    Loader *loader;
    Scene *scene;
    const Material *material;
    ShapeList shapes;
    LIST(Vec3) vertices, normals;
    uint32_t line; // where the current entity begins
} Nff;

// An entity's numbers may be spread over lines in any way.
static double number(Nff *nff) {
    words_advance(&nff->words);
    return words_number(&nff->words);
}

static Vec3 vector(Nff *nff) {
    Vec3 v;
    for (int k = 0; k < 3; k++) *coord_of(&v, k) = number(nff);
    return v;
}

static void add_shape(Nff *nff, Shape *shape) {
    if (!shape) warning("the shape that begins on line %u has no area; it is left out", nff->line);
    if (!shape) return;
    check_limit("the number of objects", (double)nff->shapes.count + 1, MAX_OBJECTS);
    *shape = (Shape){shape->type, nff->material, NULL, (uint32_t)nff->shapes.count, nff->line};
    PUSH(&nff->scene->arena, nff->shapes, shape);
}

static void read_polygon(Nff *nff, bool has_normals) {
    const int count =
        require_integer(number(nff), "the polygon's number of vertices", 3, MAX_POLYGON_VERTICES);
    nff->vertices.count = nff->normals.count = 0;
    for (int i = 0; i < count; i++) {
        PUSH(&nff->scene->scratch, nff->vertices, vector(nff));
        if (has_normals) PUSH(&nff->scene->scratch, nff->normals, unit_or_zero(vector(nff)));
    }
    const Outline outline = {nff->vertices.items, has_normals ? nff->normals.items : NULL,
                             .count = count};
    const size_t before = nff->shapes.count;
    const Shape model = {NULL, nff->material, NULL, (uint32_t)before, nff->line};
    Shape *polygon = load_planar(nff->loader, &outline, &model, &nff->shapes);
    if (nff->shapes.count == before) add_shape(nff, polygon);
}

// A negative radius asks that only the inside be seen; here every surface has two sides.
static void read_sphere(Nff *nff) {
    const Vec3 center = vector(nff);
    const double radius = fabs(number(nff));
    add_shape(nff, radius > 0 ? sphere_new(&nff->scene->arena, center, radius) : NULL);
}

static void read_cone(Nff *nff) {
    const Vec3 base = vector(nff);
    const double r = fabs(number(nff));
    const Vec3 apex = vector(nff);
    const double top = fabs(number(nff));
    add_shape(nff, r + top > 0 ? cone_new(&nff->scene->arena, base, r, apex, top, true) : NULL);
}

static void read_fill(Nff *nff) {
    Material m = DEFAULT_MATERIAL;
    m.name = formatted(&nff->scene->arena, "fill at line %u", nff->line);
    m.color = vector(nff);
    m.diffuse = number(nff);
    m.specular = m.reflect = splat(number(nff));
    m.shininess = number(nff);
    m.transmit = number(nff);
    m.ior = number(nff);
    if (smallest(m.color) < 0 || m.diffuse < 0 || m.specular.x < 0 || m.shininess < 0 ||
        m.transmit < 0)
        fail("a colour or weight of this fill is negative; use 0 or more");
    if (m.transmit > 0 && m.ior <= 0)
        fail("a transparent fill needs a positive index of refraction, such as 1.5");
    nff->material = scene_add_material(nff->scene, &m);
}

// A light with no colour is marked by a NaN until the lights have been counted.
static void read_light(Nff *nff) {
    Light light = {.type = LIGHT_POINT, .position = vector(nff), .I = splat(NAN), .grid = 1};
    double red = 0;
    if (words_advance(&nff->words) && scan_number(nff->words.next, &red)) light.I = vector(nff);
    PUSH(&nff->scene->arena, nff->scene->lights, light);
}

static void read_view(Nff *nff, const char *word) {
    View *view = &nff->scene->view;
    Settings *settings = &nff->scene->settings;
    const int place = find_choice(word, "from|at|up");
    Vec3 *const places[] = {&view->position, &view->look_at, &view->up};
    view->has_position |= place == 0;
    view->has_look_at |= place == 1;
    if (place >= 0) *places[place] = vector(nff);
    if (!strcmp(word, "hither")) number(nff);
    if (!strcmp(word, "angle")) view->fov = require_range(number(nff), "the angle", 1e-12, 179.999);
    if (!strcmp(word, "resolution")) {
        settings->width = require_integer(number(nff), "the image's width", 1, MAX_IMAGE_SIDE);
        settings->height = require_integer(number(nff), "the image's height", 1, MAX_IMAGE_SIDE);
    }
    view_check(view);
}

#define KEYWORDS "p|pp|s|c|f|l|b|v|from|at|up|angle|hither|resolution"
enum { FACE, PATCH, SPHERE, CONE, FILL, LIGHT, BACKGROUND, VIEW };

static void read_entity(Nff *nff) {
    nff->line = nff->words.line;
    const char *word = words_word(&nff->words);
    const int keyword = find_choice(word, KEYWORDS);
    if (keyword < 0)
        fail("unknown entity \"%s\"; expected one of %s, so check the count of numbers before it",
             word, KEYWORDS);
    if (keyword == FACE || keyword == PATCH) read_polygon(nff, keyword == PATCH);
    if (keyword == SPHERE) read_sphere(nff);
    if (keyword == CONE) read_cone(nff);
    if (keyword == FILL) read_fill(nff);
    if (keyword == LIGHT) read_light(nff);
    if (keyword == BACKGROUND) nff->scene->background[0] = nff->scene->background[1] = vector(nff);
    if (keyword > VIEW) read_view(nff, word); // "v" only announces the others
}

void load_nff_scene(Loader *loader, const char *path) {
    Scene *scene = loader->scene;
    Nff nff = {.loader = loader, .scene = scene};
    scene->settings.gamma = 1;
    scene->view.fov_spans_centers = true;
    words_begin(&nff.words, path, load_text(loader, path));
    if (!words_advance(&nff.words)) fail("the file is empty; NFF has a view, lights and shapes");
    while (words_advance(&nff.words)) read_entity(&nff);
    words_end(&nff.words);
    scene->has_lights = scene->lights.count > 0;
    if (scene->has_lights) scene->ambient = splat(0.5 / sqrt((double)scene->lights.count));
    FOR_EACH (light, scene->lights)
        if (isnan(light->I.x)) light->I = scene->ambient;
    scene->root = load_group(loader, nff.shapes, false);
}
