// Neighbouring rays meet nearly the same shapes. So the tree is narrowed once for the eye rays of a
// block of pixels, and once for the shadow rays from a cell of space to a light. What is left is
// often nothing. These lists only ever leave out shapes that a ray would miss.
#include "tracer/tracer.h"

enum { BLOCK = 8, CELL_PIXELS = 24, BLOCKS = 128, SHAFTS = 512, LIGHTS = 16 };
#define SLACK 0x1p-10 // of a cell: how far a shadow ray may start from its surface

typedef struct {
    Members members;
    const Shape *loose[2 * FEW_PARTS];
    Bvh bvh;
    Node root;
} Shortlist;

typedef struct {
    const Light *light;
    Box cell;
    double slack;
    Shortlist list;
} Shaft;

typedef struct Beams {
    const Members *all;
    const Light *headlight; // a point light at the eye, or NULL
    Box endless[FEW_PARTS]; // around those that are not in the tree
    int block_at[BLOCKS];   // which block each list is for, plus 1
    Shortlist blocks[BLOCKS];
    Shaft shafts[SHAFTS], *latest[LIGHTS];
} Beams;

Beams *beams_new(Arena *arena, const Scene *scene) {
    const Members *all = &scene->root->members;
    if (!all->bvh || all->loose_count > FEW_PARTS || scene->settings.count_tests) return NULL;
    Beams *beams = NEW(arena, Beams);
    beams->all = all;
    for (size_t i = 0; i < all->loose_count; i++) beams->endless[i] = shape_box(all->loose[i]);
    for (int i = 0; i < LIGHTS; i++) beams->latest[i] = beams->shafts;
    if (scene->camera.orthographic || scene->camera.aperture > 0) return beams;
    FOR_EACH (light, scene->lights)
        if (light->type == LIGHT_POINT && is_black(sub(light->position, scene->camera.eye)))
            beams->headlight = light;
    return beams;
}

static void shortlist(Shortlist *list, const Beams *beams, const Beam *beam) {
    const Members *all = beams->all;
    list->members = *all;
    if (!(box_magnitude(box_union(beam->start, beam->speed)) < BVH_REACH)) return;
    const int count = bvh_narrow(all->bvh, beam, &list->root);
    bool are_few = count <= FEW_PARTS;
    for (int i = 0; i < count; i++) are_few &= is_item(list->root.child[i]);
    list->bvh = (Bvh){&list->root, all->bvh->origin, all->bvh->radius, all->bvh->simd};
    list->members = (Members){list->loose, 0, are_few ? NULL : &list->bvh};
    for (int i = 0; are_few && i < count; i++)
        list->loose[list->members.loose_count++] = (const void *)(list->root.child[i] - 1);
    const Box end = {add_scaled(beam->start.min, beam->speed.min, beam->t_max),
                     add_scaled(beam->start.max, beam->speed.max, beam->t_max)};
    for (size_t i = 0; i < all->loose_count; i++)
        if (!box_is_empty(box_intersection(box_union(beam->start, end), beams->endless[i])))
            list->loose[list->members.loose_count++] = all->loose[i];
}

// The rays through the block's corners enclose the rest. Each goes one unit forward for each t.
NOT_INLINED static void aim_block(Shortlist *list, const Beams *beams, const Camera *camera, int x,
                                  int y) {
    Beam beam = {box_empty(), box_empty(), DBL_MAX};
    for (int i = 0; i < 4; i++) {
        const Ray ray = camera_line(camera, x + (i & 1 ? BLOCK : 0), y + (i & 2 ? BLOCK : 0));
        beam.start = box_include(beam.start, ray.p);
        beam.speed = box_include(beam.speed, ray.d);
    }
    beam.speed = box_padded(beam.speed);
    beam.start = box_padded(box_grow(beam.start, camera->aperture / 2));
    if (camera->aperture > 0)
        beam.speed = box_grow(beam.speed, camera->aperture / 2 / camera->focus_distance);
    shortlist(list, beams, &beam);
}

const Members *members_in_pixel(Tracer *tracer, int x, int y) {
    Beams *beams = tracer->beams;
    if (!beams) return &tracer->scene->members;
    const int column = x / BLOCK, row = y / BLOCK, slot = (column + 11 * row) & (BLOCKS - 1);
    if (beams->block_at[slot] != (row << 16 | column) + 1)
        aim_block(&beams->blocks[slot], beams, &tracer->scene->camera, column * BLOCK, row * BLOCK);
    beams->block_at[slot] = (row << 16 | column) + 1;
    return &beams->blocks[slot].members;
}

static bool serves(const Shaft *shaft, const Light *light, Vec3 x) {
    const Box *cell = &shaft->cell;
    return shaft->light == light && x.x >= cell->min.x && x.x <= cell->max.x &&
           x.y >= cell->min.y && x.y <= cell->max.y && x.z >= cell->min.z && x.z <= cell->max.z;
}

// Cells lie on a lattice, whose step is the power of 2 that makes them look about CELL_PIXELS wide.
NOT_INLINED static Shaft *find_shaft(Beams *beams, const Scene *scene, const Light *light, Vec3 x) {
    const double distance = magnitude(sub(x, scene->camera.eye));
    const double wanted =
        CELL_PIXELS * camera_pixel_size(&scene->camera, distance) / max(1, light->grid / 2.0);
    const double step = power_of_2_below(max(2 * wanted, SQRT_ROUNDING * magnitude(x)) + FLT_MIN);
    uint64_t hash = (uint64_t)(light - scene->lights.items);
    Vec3 center;
    for (int k = 0; k < 3; k++) {
        const int64_t index = (int64_t)(coord(x, k) * (1 / step) + copysign(0.5, coord(x, k)));
        *coord_of(&center, k) = (double)index * step;
        hash = (hash + (uint64_t)index) * 0x9E3779B97F4A7C15;
    }
    Shaft *shaft = &beams->shafts[(hash >> 40) % SHAFTS];
    if (serves(shaft, light, x)) return shaft;
    shaft->light = light;
    shaft->cell = box_around(center, splat(step * (0.5 + SLACK)));
    shaft->slack = step * SLACK;
    const Box from = box_grow(shaft->cell, 4 * shaft->slack);
    const Vec3 reach = scale(add(absolute(light->edges[0]), absolute(light->edges[1])), 0.5);
    const Box to = box_padded(box_grow(box_around(light->position, reach), 4 * shaft->slack));
    Beam beam = {from, {sub(to.min, from.min), sub(to.max, from.max)}, 1};
    if (light->type == LIGHT_DIRECTIONAL)
        beam = (Beam){from, box_around(negate(light->direction), BLACK), DBL_MAX};
    shortlist(&shaft->list, beams, &beam);
    return shaft;
}

const Members *members_toward(Tracer *tracer, const Surface *at, const Light *light) {
    const Scene *scene = tracer->scene;
    if (!tracer->beams || (tracer->depth > 1 && light->grid == 1)) return &scene->members;
    static const Members NONE = {0}; // the way to the eye is the eye ray's own, which met nothing
    if (light == tracer->beams->headlight) return &NONE;
    Shaft **shaft = &tracer->beams->latest[(size_t)(light - scene->lights.items) % LIGHTS];
    if (!serves(*shaft, light, at->x)) *shaft = find_shaft(tracer->beams, scene, light, at->x);
    return at->error < (*shaft)->slack ? &(*shaft)->list.members : &scene->members;
}
