// The starter: a complete ray tracer that reads a JSON scene and writes a PNG picture. It can also
// draw a 2-D polygon as text, which is the lecture's way to debug a point-in-polygon test.
#include "lecture/camera.h"
#include "lecture/example_world.h"
#include "lecture/shader.h"
#include "math/color.h"
#include "math/scalar.h"
#include "starter/json.h"
#include "starter/png.h"
#include "starter/scene.h"

#include <math.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

static const char USAGE[] =
    "Usage:\n"
    "  starter SCENE.json -o IMAGE.png [--method METHOD]   render a scene\n"
    "  starter polygon X,Y X,Y X,Y ... [--method METHOD]   draw a polygon as 20 x 20 characters\n"
    "METHOD is the point-in-polygon test: auto (the default), 3d, 2d, crossings or angle.\n"
    "With the method \"plane\", a scene's polygons have no test, and fill their whole planes.\n";

enum { TEXT_SIZE = 20 };

static _Noreturn void usage_error(const char *problem, const char *argument) {
    fprintf(stderr, "starter: %s%s\n%s", problem, argument, USAGE);
    exit(2);
}

static InsideTest parse_method(const char *name) {
    if (strcmp(name, "auto") == 0) return (InsideTest){.method = METHOD_AUTO};
    if (strcmp(name, "3d") == 0) return (InsideTest){.method = METHOD_3D};
    if (strcmp(name, "2d") == 0) return (InsideTest){.method = METHOD_2D};
    if (strcmp(name, "crossings") == 0) return (InsideTest){.method = METHOD_CROSSINGS};
    if (strcmp(name, "angle") == 0) return (InsideTest){.method = METHOD_ANGLE};
    if (strcmp(name, "plane") == 0) return (InsideTest){.is_skipped = true};
    usage_error("unknown method: ", name);
}

// Clamps one channel of a linear colour, and encodes it as a number from 0 to 255.
static unsigned char to_byte(const Scene *scene, double light) {
    const double L = clamp(light, 0, 1);
    double encoded;
    if (scene->is_srgb)
        encoded = L <= 0.0031308 ? 12.92 * L : 1.055 * pow(L, 1 / 2.4) - 0.055;
    else
        encoded = pow(L, 1 / scene->gamma);
    // The factor makes a value such as 25.5 round up even if it was computed slightly too low.
    return (unsigned char)lround(255 * encoded * (1 + ROUNDING));
}

// Traces one ray through the centre of each pixel, and saves the picture. Returns false on failure.
static bool render(Scene *scene, const char *path) {
    unsigned char *pixels = malloc(3 * (size_t)scene->width * (size_t)scene->height);
    if (!pixels) {
        fputs("starter: out of memory; make the picture smaller\n", stderr);
        return false;
    }
    unsigned char *next = pixels;
    for (int y = 0; y < scene->height; y++) {
        for (int x = 0; x < scene->width; x++) {
            const Ray ray = camera_ray(&scene->camera, x + 0.5, y + 0.5);
            const Color L = trace(&scene->contents.world, &ray, &EYE_PATH);
            *next++ = to_byte(scene, L.x);
            *next++ = to_byte(scene, L.y);
            *next++ = to_byte(scene, L.z);
        }
    }
    const bool is_saved = write_png(path, scene->width, scene->height, pixels);
    free(pixels);
    return is_saved;
}

// Converts "X,Y" to the point (X, Y, 0).
static Vec3 parse_vertex(const char *text) {
    char *comma;
    const double x = strtod(text, &comma);
    if (comma == text || *comma != ',') usage_error("expected a vertex X,Y, not ", text);
    char *end;
    const double y = strtod(comma + 1, &end);
    if (end == comma + 1 || *end || !(fabs(x) + fabs(y) <= MAX_NUMBER))
        usage_error("expected a vertex X,Y, not ", text);
    return vec3(x, y, 0);
}

// Prints "@" for each unit square whose centre is inside the polygon, and ":" for the others. The
// polygon lies in the plane z = 0, and the square at the bottom left has its corner at (0, 0).
static bool print_polygon(Scene *scene, char *const *vertices, int count, InsideTest test) {
    if (count < 3 || count > MAX_VERTICES) usage_error("a polygon needs 3 to 100000 vertices", "");
    if (test.is_skipped) usage_error("drawing a polygon needs a method other than ", "plane");
    for (int i = 0; i < count; i++) scene->vertices[i] = parse_vertex(vertices[i]);
    add_polygon(&scene->contents, scene->vertices, count, test.method, NULL);
    const Shape *polygon = scene->contents.shapes[0];
    for (int y = TEXT_SIZE - 1; y >= 0; y--) {
        for (int x = 0; x < TEXT_SIZE; x++) {
            const Ray ray = {.p = {x + 0.5, y + 0.5, 1}, .d = {0, 0, -1}};
            putchar(polygon->type->intersect(polygon, &ray).count > 0 ? '@' : ':');
        }
        putchar('\n');
    }
    if (fflush(stdout) == 0) return true;
    perror("starter: cannot print the polygon");
    return false;
}

static bool ends_in_png(const char *path) {
    const char *dot = strrchr(path, '.');
    return dot && strcmp(dot, ".png") == 0;
}

int main(int argc, char **argv) {
    const char *output = NULL;
    InsideTest test = {.method = METHOD_AUTO};
    char **operands = argv + 1; // the arguments that are not options are gathered here, in place
    int count = 0;
    for (int i = 1; i < argc; i++) {
        if (strcmp(argv[i], "--help") == 0) return fputs(USAGE, stdout) < 0 ? 2 : 0;
        if (strcmp(argv[i], "-o") == 0 && i + 1 < argc)
            output = argv[++i];
        else if (strcmp(argv[i], "--method") == 0 && i + 1 < argc)
            test = parse_method(argv[++i]);
        else if (argv[i][0] == '-' && !strchr(argv[i], ',')) // a vertex may be negative
            usage_error("this option is unknown, or has no value: ", argv[i]);
        else
            operands[count++] = argv[i];
    }

    static Scene scene; // static, because it is too large for the stack
    bool is_done;
    if (count > 0 && strcmp(operands[0], "polygon") == 0) {
        if (output) usage_error("the polygon is printed as text, so leave out -o ", output);
        is_done = print_polygon(&scene, operands + 1, count - 1, test);
    } else {
        if (count != 1) usage_error("give exactly one scene file", "");
        if (!output || !ends_in_png(output))
            usage_error("the starter writes only PNG; name the picture with -o IMAGE.png", "");
        load_scene(&scene, operands[0], test);
        is_done = render(&scene, output);
    }
    example_world_free(&scene.contents);
    return is_done ? 0 : 2;
}
