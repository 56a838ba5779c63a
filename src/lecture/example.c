// A complete ray tracer: main() builds a scene and traces one ray for each pixel. example.json
// describes the same scene for rt. To compile and run this program:
//   cc -std=c11 -Isrc src/lecture/*.c src/math/*.c -lm && ./a.out >picture.ppm
#include "lecture/camera.h"
#include "lecture/example_world.h"
#include "lecture/material.h"
#include "lecture/shader.h"
#include "lecture/world.h"
#include "math/color.h"
#include "math/matrix.h"
#include "math/ray.h"
#include "math/scalar.h"
#include "math/vec.h"

#include <math.h>
#include <stdio.h>

enum { WIDTH = 640, HEIGHT = 400 };
#define GAMMA 2.2

static const Material STONE = {.color = {0.7, 0.68, 0.62}, .diffuse = 1};
static const Material GOLD = {.color = {0.9, 0.55, 0.1}, .diffuse = 1};
static const Material CLAY = {.color = {0.7, 0.15, 0.08}, .diffuse = 1};
static const Material MIRROR = {
    .specular = {1, 1, 1}, .shininess = 200, .reflect = {0.8, 0.8, 0.8}};
static const Material GLASS = {
    .reflect = {0.1, 0.1, 0.1}, .transmit = 0.85, .ior = 1.5, .tint = {0.8, 1, 0.9}};

static const Vec3 FLOOR[] = {{-7, 0, 4}, {7, 0, 4}, {7, 0, -7}, {-7, 0, -7}};
static const Vec3 ARROW[] = {{2.4, 0, -2}, {3.4, 0.9, -2}, {4.4, 0, -2}, {3.4, 3.2, -2}}; // concave

// The matrices Q of x^2 + y^2 + z^2 = 1.44, x^2 + y^2 + z^2 = 0.81 and 4 x^2 + y^2 + 4 z^2 = 2.56.
static const Mat4 LARGE_SPHERE = {{{1, 0, 0, 0}, {0, 1, 0, 0}, {0, 0, 1, 0}, {0, 0, 0, -1.44}}};
static const Mat4 SMALL_SPHERE = {{{1, 0, 0, 0}, {0, 1, 0, 0}, {0, 0, 1, 0}, {0, 0, 0, -0.81}}};
static const Mat4 ELLIPSOID = {{{4, 0, 0, 0}, {0, 1, 0, 0}, {0, 0, 4, 0}, {0, 0, 0, -2.56}}};

// Clamps one channel of a linear colour, and gamma-encodes it as a number from 0 to 255.
static int to_byte(double light) { return (int)lround(255 * pow(clamp(light, 0, 1), 1 / GAMMA)); }

int main(void) {
    const Rules rules = {.max_depth = 6, .ambient = splat(0.12)};
    const Color blue = {0.25, 0.4, 0.7};
    ExampleWorld scene = example_world(rules, (Sky){.bottom = blue, .top = blue, .up = {0, 1, 0}});
    add_polygon(&scene, FLOOR, 4, METHOD_2D, &STONE);
    add_polygon(&scene, ARROW, 4, METHOD_CROSSINGS, &GOLD);
    add_quadric(&scene, &LARGE_SPHERE, vec3(-2.2, 1.2, 0), &MIRROR);
    add_quadric(&scene, &SMALL_SPHERE, vec3(1.3, 0.9, 1.8), &GLASS);
    add_quadric(&scene, &ELLIPSOID, vec3(0.3, 1.6, -2), &CLAY);
    add_light(&scene, vec3(-4, 8, 6), splat(0.8));
    add_light(&scene, vec3(6, 6, 5), splat(0.25));

    const Vec3 eye = {0, 3.5, 9};
    const Vec3 f = unit(sub(vec3(0.3, 1, 0), eye));
    const Camera camera =
        pinhole_camera(eye, f, vec3(0, 1, 0), tan(radians(34) / 2), WIDTH, HEIGHT);

    printf("P3\n%d %d\n255\n", WIDTH, HEIGHT);
    for (int y = 0; y < HEIGHT; y++) {
        for (int x = 0; x < WIDTH; x++) {
            const Ray ray = camera_ray(&camera, x + 0.5, y + 0.5);
            const Color L = trace(&scene.world, &ray, &EYE_PATH);
            printf("%d %d %d\n", to_byte(L.x), to_byte(L.y), to_byte(L.z));
        }
    }
    example_world_free(&scene);
    return 0;
}
