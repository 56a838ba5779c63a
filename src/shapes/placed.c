// A shape that is clipped, transformed or instanced. The ray is carried into the shape's own frame,
// and each hit is carried back out.
#include "shapes/group.h"

typedef struct {
    Shape shape;
    const Shape *inner;
    Mat4 to_own;
    Vec3 origin; // of the own frame, in the world
    bool clipped;
    Box own_box; // around what the clip leaves of the surface
    Placement how;
} Placed;

// Subtracting first keeps the digits of a shape that stands far from 0.
static Vec3 own_position(const Placed *placed, Vec3 x) {
    return mat_direction(&placed->to_own, sub(x, placed->origin));
}

// Stands between the inner shape and the search outside.
typedef struct {
    Search search;
    Search *outer;
    const Placed *placed;
    const Ray *world_ray;
    Ray own_ray;
    double stretch; // own t for each unit of world t
} Passage;

static void carry_out(const Passage *passage, double t, Surface *surface) {
    const Placed *placed = passage->placed;
    const Vec3 normal = mat_normal(&placed->to_own, surface->normal);
    const double thinning = length(normal); // own distance across the surface for each world unit
    surface->point = ray_at(passage->world_ray, t);
    surface->normal = scale(normal, 1 / thinning);
    surface->shading = unit(mat_normal(&placed->to_own, surface->shading));
    surface->bulge = mat_direction(&placed->how.to_world, surface->bulge);
    surface->error = surface->error / thinning + ray_error(passage->world_ray, t);
    // Patterns must also allow for the rounding of the world's coordinates.
    surface->own.error += ray_error(passage->world_ray, t) * surface->own.t / t;
    surface->clipped |= placed->clipped;
}

static void found_inside(Search *search, const Hit *hit) {
    const Passage *passage = (const Passage *)search;
    const Placed *placed = passage->placed;
    const Ray *ray = &passage->own_ray;
    if (placed->clipped &&
        !box_contains(box_grow(placed->how.clip, ray_error(ray, hit->t)), ray_at(ray, hit->t))) {
        return;
    }
    Hit outside = *hit;
    Surface surface;
    outside.t = hit->t / passage->stretch;
    if (!search_wants(passage->outer, outside.t)) return;
    if (placed->how.sharing != PLACE_OWN) {
        outside.order += placed->shape.order;
        outside.owner = &placed->shape;
        if (!outside.material) outside.material = placed->shape.material;
    }
    outside.placed = true;
    if (search->wants_surface) {
        hit_surface(hit, ray, &surface);
        carry_out(passage, outside.t, &surface);
        outside.surface = &surface;
    }
    pass_hit(passage->outer, &placed->shape, &outside);
    search->query.t_max = passage->outer->query.t_max * passage->stretch;
}

// Most rays through the world's box around a turned shape miss the shape's own box.
static bool misses(const Box *box, Vec3 p, Vec3 d, double t_max) {
    Span within = {0, t_max};
    for (int k = 0; k < 3; k++) {
        const double pad = ROUNDING * fabs(p.at[k]);
        const Span span = slab_span(p.at[k], d.at[k], box->min.at[k] - pad, box->max.at[k] + pad);
        within = (Span){max(within.enter, span.enter), min(within.leave, span.leave)};
    }
    return within.enter > within.leave;
}

static void intersect(const Shape *shape, const Ray *ray, Search *search) {
    const Placed *placed = (const Placed *)shape;
    const Vec3 p = own_position(placed, ray->p), d = mat_direction(&placed->to_own, ray->d);
    if (placed->clipped && misses(&placed->own_box, p, d, search->query.t_max)) return;
    const double stretch = length(d);
    const BvhQuery query = {search->query.t_max * stretch, .near_first = search->query.near_first};
    const Search inner = {query, found_inside, search->wants_surface, search->counters};
    Passage passage = {inner, search, placed, ray, {p, scale(d, 1 / stretch)}, stretch};
    shape_intersect(placed->inner, &passage.own_ray, &passage.search);
}

static Box bounds(const Shape *shape, Box region, bool solid) {
    const Placed *placed = (const Placed *)shape;
    if (!solid) return mat_box(&placed->how.to_world, placed->own_box);
    const Box own_region = box_intersection(placed->how.clip, mat_box(&placed->to_own, region));
    return mat_box(&placed->how.to_world,
                   shape_bounds(placed->inner, box_padded(own_region), true));
}

static bool inside(const Shape *shape, Vec3 x) {
    const Placed *placed = (const Placed *)shape;
    x = own_position(placed, x);
    return box_contains(placed->how.clip, x) && placed->inner->type->inside(placed->inner, x);
}

static void describe(const Shape *shape, Report *report) {
    const Placed *placed = (const Placed *)shape;
    if (placed->how.sharing != PLACE_INSTANCE) {
        shape_describe(placed->inner, report);
    } else {
        report_string(report, "type", "instance");
        report_string(report, "of", placed->inner->name);
    }
}

static const ShapeType PLACED = {.intersect = intersect, .bounds = bounds, .describe = describe};
static const ShapeType PLACED_SOLID = {
    .intersect = intersect, .bounds = bounds, .inside = inside, .describe = describe};

Shape *placed_new(Arena *arena, const Shape *inner, const Placement *placement) {
    Placed *placed =
        shape_new(arena, inner->type->inside ? &PLACED_SOLID : &PLACED, sizeof(Placed));
    if (!mat_invert(&placement->to_world, &placed->to_own)) {
        fail("this transform flattens the object, so it has no inverse; check for a zero scale");
    }
    placed->inner = inner;
    placed->how = *placement;
    placed->own_box = shape_bounds(inner, box_padded(placement->clip), false);
    placed->origin = mat_column(&placement->to_world, 3);
    placed->clipped = !box_is_everything(placement->clip);
    return &placed->shape;
}
