// The geometry at a hit: worked out in the shape's own frame, and carried out through each
// transform around it. Only hits that are seen, or nearly flush, come here.
#include "shapes/wholes/wholes.h"

#define LEAST_SLANT 1e-4 // keeps the tolerance finite for a ray that grazes

// Rounding tips a tangent ray to either side. It comes from outside a curved shape.
#define TANGENT (4 * SQRT_ROUNDING)

static void in_own_frame(Surface *at, const Hit *hit, const Ray *ray) {
    const Shape *shape = hit->shape;
    at->x = ray_at(ray, hit->own_t);
    at->error = ray_error(ray, fabs(hit->own_t));
    at->own.ray = *ray;
    at->own.outward = shape->type->normal(shape, at->x, hit->face);
    at->blended = false;
    if (shape->type->refine) shape->type->refine(shape, at);

    // Many normals are unit already. A cone's apex has none; it faces the ray.
    Vec3 outward = at->own.outward;
    const double square = dot(outward, outward);
    if (!(fabs(square - 1) < 32 * DBL_EPSILON))
        outward = isnormal(square) ? scale(outward, inverse_root(square)) : negate(ray->d);
    const bool from_behind = dot(outward, ray->d) > (shape->type->form >= FORM_FLAT ? 0 : TANGENT);
    at->own.outward = outward;
    at->own.error = at->error;
    at->face = from_behind ? negate(outward) : outward;
    at->leaving = from_behind != hit->flipped;
    const double agreement = at->blended ? dot(at->n, at->face) : 0;
    at->blended = agreement != 0;
    at->n = at->blended ? scale(unit(at->n), copysign(1, agreement)) : at->face;
    // In a mesh the normals say which side is outside, however the face winds.
    if (at->blended && shape->line) at->leaving = agreement < 0;
}

// `ray` and `t` are those outside the transform.
static void carry_out(Surface *at, const Frame *frame, const Ray *ray, double t) {
    const Placed *placed = frame->placed;
    if (!placed->only_moves) {
        const Vec3 face = mat_normal(&placed->to_own, at->face);
        // The distance outside, across the surface, for each unit in the shape's own frame.
        const double thickening = 1 / (placed->stretch > 0 ? placed->stretch : length(face));
        at->face = scale(face, thickening);
        at->n = at->blended ? unit(mat_normal(&placed->to_own, at->n)) : at->face;
        if (at->blended) at->bulge = mat_direction(&placed->how.to_world, at->bulge);
        at->error *= thickening;
    }
    at->x = ray_at(ray, t);
    at->error += ray_error(ray, fabs(t));
    // Patterns must also allow for the rounding of the coordinates outside.
    at->own.error += ray_error(ray, t) * at->hit.own_t / t;
    at->clipped |= placed->clipped;
    if (placed->how.sharing != PLACE_OWN) at->owner = &placed->shape;
}

static const Ray *ray_in(const Search *search, int frame, const Ray *outermost) {
    return frame == search->frame ? outermost : &search->frames.items[frame - 1].ray;
}

void surface_at(Surface *at, const Search *search, const Hit *hit, const Ray *ray) {
    at->hit.own_t = hit->own_t;
    at->hit.face = hit->face;
    at->d = ray->d;
    at->owner = NULL;
    at->clipped = false;
    in_own_frame(at, hit, ray_in(search, hit->frame, ray));
    double t = hit->own_t;
    for (int index = hit->frame; index != search->frame;) {
        const Frame *frame = &search->frames.items[index - 1];
        index = frame->outer;
        if (frame->stretch != 1) t /= frame->stretch;
        carry_out(at, frame, ray_in(search, index, ray), t);
    }
    at->hit = *hit; // last, since the search has only just written it
}

// How far along the ray the hit's rounding reaches.
static double t_error(const Search *search, const Hit *hit, const Ray *ray) {
    Surface at;
    surface_at(&at, search, hit, ray);
    return at.error / max(fabs(dot(at.face, ray->d)), LEAST_SLANT);
}

bool errors_meet(const Search *search, const Hit *a, const Hit *b, const Ray *ray) {
    const double gap = fabs(a->t - b->t);
    return gap <= ray_error(ray, fabs(a->t)) || gap <= t_error(search, a, ray) ||
           gap <= t_error(search, b, ray);
}

// A whole that has no name is counted as "".
struct ShapeCount *count_for(Counters *counters, const char *name) {
    struct ShapeCount *count = counters->shapes;
    name = name ? name : "";
    while (count->name && strcmp(count->name, name) != 0) count++;
    count->name = name;
    return count;
}
