// A shape that is clipped, transformed or instanced. The ray is carried into the shape's own frame,
// where a clip is just a range of t.
#include "shapes/simple/simple.h"
#include "shapes/wholes/wholes.h"

// Narrows the search to where offset + t slope >= 0.
static void keep_positive(Search *search, double offset, double slope) {
    if (offset == INFINITY) return; // an open side
    if (slope > 0) search->t_min = max(search->t_min, -offset / slope);
    if (slope < 0) search->t_max = min(search->t_max, -offset / slope);
    if (slope == 0 && offset < 0) search->t_max = -1;
}

// Each wall is moved out by ray_error(), so that a face which lies in it is kept.
static void keep_within(Search *search, const Box *clip, const Ray *ray) {
    const double pad = ray_error(ray, 0);
    for (int k = 0; k < 3; k++) {
        keep_positive(search, ray->p.at[k] - clip->min.at[k] + pad, ROUNDING + ray->d.at[k]);
        keep_positive(search, clip->max.at[k] - ray->p.at[k] + pad, ROUNDING - ray->d.at[k]);
    }
}

// In CSG a clipped solid is its intersection with the clip's box, whose walls are not drawn.
static void add_clipped_boundary(Search *search, const Placed *placed, const Ray *ray) {
    const size_t first = search->hits.count;
    add_boundary(search, placed->inner, ray);
    if (!placed->walls) return;
    const size_t first_wall = search->hits.count;
    add_boundary(search, placed->walls, ray);
    for (size_t i = first_wall; i < search->hits.count; i++) search->hits.items[i].hidden = true;
    combine_boundaries(search, first, CSG_INTERSECTION, 2, ray);
}

static void search_inside(Search *search, const Placed *placed, const Ray *own_ray) {
    if (placed->how.sharing != PLACE_OWN) {
        search->order += placed->shape.order;
        if (placed->shape.material) search->material = placed->shape.material;
    }
    count_test(search, placed->inner);
    if (search->goal == FIND_BOUNDARY) {
        add_clipped_boundary(search, placed, own_ray);
        return;
    }
    if (placed->clipped) keep_within(search, &placed->how.clip, own_ray);
    if (search->t_min <= search->t_max) search_shape(search, placed->inner, own_ray);
}

static void search(const Shape *shape, const Ray *ray, Search *search) {
    const Placed *placed = (const Placed *)shape;
    // Subtracting first keeps the digits of a shape that stands far from 0.
    const Vec3 p = mat_direction(&placed->to_own, sub(ray->p, placed->origin));
    const Vec3 d = mat_direction(&placed->to_own, ray->d);
    const double stretch = length(d), t_min = search->t_min, t_max = search->t_max;
    const Frame frame = {placed, search->frame, {p, scale(d, 1 / stretch)}, stretch};
    const size_t first = search->hits.count, frames = search->frames.count;
    const uint32_t order = search->order;
    const Material *material = search->material;

    PUSH(search->arena, search->frames, frame);
    search->frame = (int)search->frames.count;
    search->t_min = t_min * stretch;
    search->t_max = min(t_max * stretch, DBL_MAX);
    search_inside(search, placed, &frame.ray);
    search->frame = frame.outer;
    search->t_min = t_min;
    search->t_max = t_max;
    search->order = order;
    search->material = material;

    for (size_t i = first; i < search->hits.count; i++) search->hits.items[i].t /= stretch;
    if (search->goal != FIND_BOUNDARY) sift_hits(search, first, ray);
    if (search->hits.count == first) search->frames.count = frames; // no hit needs them
}

static Box bounds(const Shape *shape, Box region, bool solid) {
    const Placed *placed = (const Placed *)shape;
    if (!solid) return mat_box(&placed->how.to_world, placed->own_box);
    const Box own_region = box_intersection(placed->how.clip, mat_box(&placed->to_own, region));
    return mat_box(&placed->how.to_world,
                   shape_bounds(placed->inner, box_padded(own_region), true));
}

static const ShapeType PLACED = {.search = search, .bounds = bounds};
static const ShapeType PLACED_SOLID = {.search = search, .bounds = bounds, .is_solid = true};

Shape *placed_new(Arena *arena, const Shape *inner, const Placement *placement) {
    const bool is_solid = inner->type->is_solid;
    Placed *placed = shape_new(arena, is_solid ? &PLACED_SOLID : &PLACED, sizeof(Placed));
    if (!mat_invert(&placement->to_world, &placed->to_own)) {
        fail("this transform flattens the object, so it has no inverse; check for a zero scale");
    }
    placed->inner = inner;
    placed->how = *placement;
    placed->own_box = shape_bounds(inner, box_padded(placement->clip), false);
    placed->origin = mat_column(&placement->to_world, 3);
    placed->clipped = !box_is_everything(placement->clip);
    if (placed->clipped && is_solid) placed->walls = box_new(arena, placement->clip);
    return &placed->shape;
}
