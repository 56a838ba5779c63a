// Implements the World interface by brute force, with loops over all the shapes or lights. The full
// ray tracer, rt, has a faster implementation, which also handles transforms and textures.
#include "lecture/example_world.h"

#include "lecture/polygon.h"
#include "lecture/polygon_plane.h"
#include "lecture/quadric.h"
#include "math/ray.h"

#include <math.h>
#include <stdbool.h>
#include <stdio.h>
#include <stdlib.h>

// A relative distance that is much larger than the rounding error in a hit point, and much smaller
// than any gap between two surfaces. The compiler's option -DEPSILON=... can change it.
#ifndef EPSILON
#define EPSILON 1e-9
#endif

// Returns the shading information for the point p + t d, where the ray hits the shape.
static Surface surface_at_hit(const Shape *shape, const Ray *ray, double t) {
    const Material *k = shape->material;
    const Vec3 x = ray_at(ray, t);
    const Vec3 outward = unit(shape->type->normal(shape, x, 0));
    const bool leaving = dot(outward, ray->d) > 0;
    const Vec3 n = leaving ? negate(outward) : outward;
    return (Surface){
        .x = x,
        .d = ray->d,
        .n = n,
        .geometric_n = n,
        .offset = scale(n, EPSILON * (length(ray->p) + t)),
        .material = k,
        .color = k->color,
        .tint = k->tint,
        .eta = leaving ? k->ior : 1 / k->ior,
        .leaving = leaving,
    };
}

// Finds the intersection with the smallest t > 0, by testing the ray against every shape. Of two
// shapes at the same distance, the one that was added first wins.
static bool nearest_hit(World *world, const Ray *ray, const Path *path, Surface *at) {
    (void)path;
    const ExampleWorld *scene = (const ExampleWorld *)world;
    const Shape *nearest = NULL;
    double t = INFINITY;
    for (int i = 0; i < scene->shape_count; i++) {
        const Shape *shape = scene->shapes[i];
        const Crossings crossings = shape->type->intersect(shape, ray);
        for (int k = 0; k < crossings.count; k++) {
            if (crossings.t[k] > 0 && crossings.t[k] < t * (1 - EPSILON)) {
                t = crossings.t[k];
                nearest = shape;
            }
        }
    }
    if (nearest) *at = surface_at_hit(nearest, ray, t);
    return nearest != NULL;
}

// Traces a shadow ray. Returns the product of the transmittances of all the surfaces between the
// hit point and the light, which is black if any of them is opaque.
static Color visibility(World *world, const Surface *at, const Illumination *light) {
    const ExampleWorld *scene = (const ExampleWorld *)world;
    const Ray ray = {.p = add(at->x, at->offset), .d = light->l};
    Color V = WHITE;
    for (int i = 0; i < scene->shape_count; i++) {
        const Shape *shape = scene->shapes[i];
        const Crossings crossings = shape->type->intersect(shape, &ray);
        for (int k = 0; k < crossings.count; k++)
            if (crossings.t[k] > 0 && crossings.t[k] < light->distance)
                V = mul(V, scale(shape->material->tint, shape->material->transmit));
    }
    return V;
}

// Returns the direction, distance and intensity of each light, as seen from the hit point.
static Lighting lighting(World *world, const Surface *at) {
    ExampleWorld *scene = (ExampleWorld *)world;
    for (int i = 0; i < scene->light_count; i++) {
        const Vec3 to_light = sub(scene->lights[i].position, at->x);
        scene->lighting[i] = (Illumination){
            .l = unit(to_light),
            .distance = length(to_light),
            .I = scene->lights[i].I,
            .light = i,
        };
    }
    return (Lighting){.items = scene->lighting, .count = scene->light_count};
}

static Color background(World *world, const Ray *ray, const Path *path) {
    (void)path;
    const Sky *sky = &((const ExampleWorld *)world)->sky;
    return mix(sky->bottom, sky->top, (1 + dot(ray->d, sky->up)) / 2);
}

ExampleWorld example_world(Rules rules, Sky sky) {
    const World world = {
        .nearest_hit = nearest_hit,
        .background = background,
        .lighting = lighting,
        .visibility = visibility,
        .rules = rules,
    };
    return (ExampleWorld){.world = world, .sky = sky};
}

void example_world_free(ExampleWorld *scene) {
    for (int i = 0; i < scene->shape_count; i++) free(scene->shapes[i]);
}

static void require(bool condition, const char *problem) {
    if (condition) return;
    fprintf(stderr, "%s\n", problem);
    exit(2);
}

void *add_shape(ExampleWorld *scene, size_t size, const ShapeType *type, const Material *material) {
    require(scene->shape_count < MAX_SHAPES, "too many shapes; raise MAX_SHAPES");
    Shape *shape = malloc(size);
    require(shape != NULL, "out of memory");
    *shape = (Shape){.type = type, .material = material};
    scene->shapes[scene->shape_count++] = shape;
    return shape;
}

void add_polygon(ExampleWorld *scene, const Vec3 *vertices, int count, Method method,
                 const Material *material) {
    const Outline outline = {.vertices = vertices, .count = count};
    PolygonPlane plane;
    require(find_plane(&outline, &plane), "a polygon's vertices lie on one line; move one");
    method = usable_method(&outline, plane.n, method);
    const size_t edge_bytes = (size_t)count * bytes_per_edge(method);
    Polygon *polygon = add_shape(scene, sizeof(Polygon) + edge_bytes, &POLYGON, material);
    // The edge data is stored directly after the Polygon, in the same allocation.
    polygon_set_up(polygon, &outline, &plane, method, polygon + 1);
}

void add_quadric(ExampleWorld *scene, const Mat4 *Q, Vec3 origin, const Material *material) {
    quadric_set_up(add_shape(scene, sizeof(Quadric), &QUADRIC, material), Q, origin);
}

void add_light(ExampleWorld *scene, Vec3 position, Color I) {
    require(scene->light_count < MAX_LIGHTS, "too many lights; raise MAX_LIGHTS");
    scene->lights[scene->light_count++] = (PointLight){.position = position, .I = I};
}
