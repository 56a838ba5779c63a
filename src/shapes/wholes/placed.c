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
    const Box room = box_grow(box_moved(*clip, negate(ray->p)), ray_error(ray, 0));
    for (int k = 0; k < 3; k++) {
        keep_positive(search, -coord(room.min, k), ROUNDING + coord(ray->d, k));
        keep_positive(search, coord(room.max, k), ROUNDING - coord(ray->d, k));
    }
}

// In CSG a clipped solid is its intersection with the clip's box, whose walls are not drawn.
static void add_clipped_boundary(Search *search, const Placed *placed, const Ray *ray) {
    const size_t first = search->hits.count;
    int count = search->starts_inside = add_boundary(search, placed->inner, ray);
    if (!placed->walls) return;
    const size_t first_wall = search->hits.count;
    count += add_boundary(search, placed->walls, ray);
    for (size_t i = first_wall; i < search->hits.count; i++) search->hits.items[i].hidden = true;
    combine_parts(search, first, placed->inner, (Holders){CSG_INTERSECTION, 2, count, 0}, ray);
}

static void search_inside(Search *search, const Placed *placed, const Ray *own_ray) {
    if (placed->how.sharing != PLACE_OWN) {
        search->order += placed->shape.order;
        if (placed->shape.material) search->material = placed->shape.material;
    }
    count_test(search, placed->inner);
    const bool is_part = search->goal == FIND_BOUNDARY;
    if (is_part) add_clipped_boundary(search, placed, own_ray);
    if (!is_part && placed->clipped) keep_within(search, &placed->how.clip, own_ray);
    if (!is_part && search->t_min <= search->t_max) search_shape(search, placed->inner, own_ray);
}

FLATTEN static void search(const Shape *shape, const Ray *ray, Search *search) {
    const Placed *placed = (const Placed *)shape;
    // Subtracting first keeps the digits of a shape that stands far from 0.
    Vec3 p = sub(ray->p, placed->origin), d = ray->d;
    double stretch = 1;
    if (!placed->only_moves) {
        p = mat_direction(&placed->to_own, p);
        d = mat_direction(&placed->to_own, d);
        stretch = placed->stretch > 0 ? placed->stretch : length(d);
        d = scale(d, 1 / stretch);
    }
    const Ray own = {p, d};
    const double t_min = search->t_min, t_max = search->t_max;
    const size_t first = search->hits.count, frames = search->frames.count;
    const int outer = search->frame;
    const uint32_t order = search->order;
    const Material *material = search->material;

    (void)APPEND(search->arena, search->frames); // filled in only if a hit needs it
    search->frame = (int)search->frames.count;
    search->t_min = t_min * stretch;
    search->t_max = min(t_max * stretch, DBL_MAX);
    search_inside(search, placed, &own);
    search->frame = outer;
    search->t_min = t_min;
    search->t_max = t_max;
    search->order = order;
    search->material = material;
    if (search->hits.count == first) {
        search->frames.count = frames;
        return;
    }
    search->frames.items[frames] = (Frame){placed, outer, own, stretch};
    for (size_t i = first; i < search->hits.count; i++) {
        Hit *hit = &search->hits.items[i];
        if (stretch != 1) hit->t /= stretch;
        hit->behind = hit->behind == placed->inner ? shape : NULL; // others may be shared
        search_note(search, ray, hit);
    }
}

// The factor by which a transform stretches every direction, or 0 if it treats them differently.
static double even_stretch(const Mat4 *a) {
    const double square = dot(mat_row(a, 0), mat_row(a, 0));
    for (int i = 0; i < 9; i++) {
        const double expected = i / 3 == i % 3 ? square : 0;
        if (fabs(dot(mat_row(a, i / 3), mat_row(a, i % 3)) - expected) > 8 * DBL_EPSILON * square)
            return 0;
    }
    return fabs(square - 1) <= 4 * DBL_EPSILON ? 1 : sqrt(square);
}

static Box bounds(const Shape *shape, Box region, bool solid) {
    const Placed *placed = (const Placed *)shape;
    if (!solid) return mat_box(&placed->how.to_world, placed->own_box);
    const Box own = box_intersection(placed->how.clip, mat_box(&placed->to_own, region));
    return mat_box(&placed->how.to_world, shape_bounds(placed->inner, box_padded(own), true));
}

static const ShapeType PLACED = {.search = search, .bounds = bounds};
static const ShapeType PLACED_SOLID = {.search = search, .bounds = bounds, .is_solid = true};

Shape *placed_new(Arena *arena, const Shape *inner, const Placement *placement) {
    const bool is_solid = inner->type->is_solid;
    Placed *placed = NEW(arena, Placed);
    *placed = (Placed){{.type = is_solid ? &PLACED_SOLID : &PLACED}, inner, .how = *placement};
    if (!mat_invert(&placement->to_world, &placed->to_own))
        fail("this transform flattens the object, so it has no inverse; check for a zero scale");
    placed->own_box = shape_bounds(inner, box_padded(placement->clip), false);
    placed->origin = mat_column(&placement->to_world, 3);
    placed->stretch = even_stretch(&placed->to_own);
    placed->only_moves = true;
    for (int k = 0; k < 3; k++)
        placed->only_moves &= is_black(sub(mat_row(&placed->to_own, k), axis_vector(k)));
    placed->clipped = !box_is_everything(placement->clip);
    if (placed->clipped && is_solid) placed->walls = box_new(arena, placement->clip);
    return &placed->shape;
}
