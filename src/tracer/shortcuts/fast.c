// Puts the shortcuts together. Each only leaves out objects that a ray would miss, or rays that
// would add nothing; what is found is then handled exactly as in plain.c. A shadow ray also stops
// at the first opaque surface that it finds, since V is then 0 whatever else is in the way.
#include "tracer/shortcuts/fast.h"

#include <assert.h>
#include <float.h>
#include <stdbool.h>
#include <stddef.h>

#include "base/arena.h"
#include "base/compiler.h"
#include "lecture/camera.h"
#include "lecture/shape.h"
#include "lecture/world.h"
#include "math/color.h"
#include "math/ray.h"
#include "math/vec.h"
#include "scene/scene.h"
#include "scene/settings.h"
#include "shapes/composite/group.h"
#include "shapes/search.h"
#include "shapes/shortcuts/aggregate.h"
#include "shapes/surface.h"
#include "tracer/plain.h"
#include "tracer/shadow.h"
#include "tracer/shortcuts/dark_rays.h"
#include "tracer/shortcuts/eye_beams.h"
#include "tracer/shortcuts/known_misses.h"
#include "tracer/shortcuts/last_blocker.h"
#include "tracer/shortcuts/shafts.h"
#include "tracer/shortcuts/shortlist.h"
#include "tracer/tracer.h"
#include "tracer/visible.h"

typedef struct {
    AllObjects all;
    EyeBeams eye;
    Shafts shafts;
} Beams;

typedef struct {
    Tracer tracer;
    Aggregate objects; // all of the scene's
    Beams *beams;      // NULL if they would not help

    LastBlockers blockers;
    // About the surface that is being lit.
    const Shape *left_behind;    // by its shadow rays; may be NULL
    int latest_light;            // NO_LIGHT before the first
    const Aggregate *in_the_way; // of that light
    bool is_way_clear;           // for all of that light's samples
} FastTracer;

enum { NO_LIGHT = -1 };

// A ray that grazes may be tipped to the wrong side of the surface, and so meet it again.
static const Shape *left_behind(const Ray *ray, const Path *path) {
    const Surface *from = path->from;
    if (goes_to_next_layer(path)) return NULL;
    const double rise = dot(ray->d, from->geometric_n);
    if (path->kind == RAY_REFRACT) return rise < 0 ? known_miss(from, true) : NULL;
    return rise > 0 ? known_miss(from, false) : NULL;
}

FLATTEN static bool nearest_hit(World *world, const Ray *ray, const Path *path, Surface *at) {
    FastTracer *fast = (FastTracer *)world;
    Tracer *tracer = &fast->tracer;
    count_ray(tracer, path);
    const Aggregate *objects = &fast->objects;
    const Shape *skipped = NULL;
    if (path->kind != RAY_EYE)
        skipped = left_behind(ray, path);
    else if (fast->beams)
        objects = objects_in_pixel(
            &fast->beams->eye, &fast->beams->all, &tracer->scene->camera, tracer->x, tracer->y);
    search_begin(&tracer->search, FIND_NEAREST, DBL_MAX);
    search_aggregate(&tracer->search, objects, ray_to_search(ray, path), skipped);
    return see_surface(tracer, ray, path, at);
}

FLATTEN static Lighting lighting(World *world, const Surface *at) {
    FastTracer *fast = (FastTracer *)world;
    fast->left_behind = known_miss(at, false);
    fast->latest_light = NO_LIGHT;
    return plain_lighting(world, at);
}

// What mirrors and glass show is too scattered for one ray to pay for a shaft.
static const Aggregate *find_in_the_way(FastTracer *fast, const Surface *at, int light) {
    const Scene *scene = fast->tracer.scene;
    const bool is_scattered = at->detail->depth > 1 && scene->lights.items[light].grid == 1;
    if (!fast->beams || is_scattered) return &fast->objects;
    const Aggregate *few =
        objects_toward(&fast->beams->shafts, &fast->beams->all, scene, light, at);
    return few ? few : &fast->objects;
}

static bool holds_nothing_but(const Aggregate *objects, const Shape *shape) {
    if (objects->bvh || objects->listed_count > 1) return false;
    return objects->listed_count == 0 || objects->listed[0] == shape;
}

NOT_INLINED FLATTEN static Color cast_shadow_ray(FastTracer *fast, const Aggregate *objects,
                                                 const Shape *skipped, const Surface *at,
                                                 const Illumination *light) {
    Search *search = &fast->tracer.search;
    const Ray ray = shadow_ray(at, light);
    const double reach = shadow_reach(at, light);
    const Shape **blocker = last_blocker(&fast->blockers, light->light, at->detail->depth);
    if (objects->bvh && *blocker && is_blocked_by(search, *blocker, &ray, reach)) return BLACK;
    search_begin(search, FIND_BLOCKER, reach);
    search_aggregate(search, objects, &ray, skipped);
    *blocker = search->blocked ? blocker_of(search) : NULL;
    return search->blocked ? BLACK : transmittance(search, fast->tracer.scene->settings.shadows);
}

// For a light at the eye, plain.c searches the eye ray short of its nearest hit, and so finds
// nothing. Otherwise n.l > 0 tells that the ray leaves the true surface, unless n is interpolated.
static void look_toward(FastTracer *fast, const Surface *at, const Illumination *light) {
    fast->latest_light = light->light;
    fast->is_way_clear = shines_along_eye_ray(fast->tracer.scene, at, light);
    if (fast->is_way_clear) return;
    fast->in_the_way = find_in_the_way(fast, at, light->light);
    fast->is_way_clear = !at->is_smooth && holds_nothing_but(fast->in_the_way, fast->left_behind);
}

static Color visibility(World *world, const Surface *at, const Illumination *light) {
    FastTracer *fast = (FastTracer *)world;
    fast->tracer.counts.rays[RAY_SHADOW]++;
    if (is_dark(light)) return BLACK;
    if (fast->latest_light != light->light) look_toward(fast, at, light);
    if (fast->is_way_clear) return WHITE;
    if (shows_no_light(&world->rules, at, light)) return BLACK;
    const Aggregate *objects = starts_from_bulge(at, light) ? &fast->objects : fast->in_the_way;
    const Shape *skipped = dot(at->geometric_n, light->l) > 0 ? fast->left_behind : NULL;
    if (holds_nothing_but(objects, skipped)) return WHITE;
    return cast_shadow_ray(fast, objects, skipped, at, light);
}

static bool sees_only_background(Tracer *tracer, int x, int y) {
    Beams *beams = ((FastTracer *)tracer)->beams;
    const Camera *camera = &tracer->scene->camera;
    return holds_nothing_but(objects_in_pixel(&beams->eye, &beams->all, camera, x, y), NULL);
}

// With beams, a ray's count of tests would depend on the rays before it.
static Beams *beams_new(Arena *arena, const Scene *scene) {
    const Aggregate *objects = scene->root->aggregate;
    if (!objects->bvh || objects->listed_count > FEW_SHAPES || scene->settings.count_tests)
        return NULL;
    Beams *beams = NEW(arena, Beams);
    beams->all = all_objects(objects);
    return beams;
}

Tracer *fast_tracer_new(Arena *arena, const Scene *scene) {
    const Group *root = scene->root;
    assert(root->aggregate);
    FastTracer *fast = NEW(arena, FastTracer);
    Tracer *tracer = &fast->tracer;
    tracer_init(tracer, arena, scene);
    use_plain_answers(tracer);
    tracer->world.nearest_hit = nearest_hit;
    tracer->world.lighting = lighting;
    if (scene->settings.shadows != SHADOWS_NONE) tracer->world.visibility = visibility;
    fast->objects = *root->aggregate;
    if (root->count <= FEW_SHAPES)
        fast->objects = (Aggregate){.listed = root->parts, .listed_count = root->count};
    fast->beams = beams_new(arena, scene);
    if (fast->beams) tracer->sees_only_background = sees_only_background;
    return tracer;
}
