// A hit's geometry is worked out in object space, and then carried out through each transform
// around the shape. Only hits that are seen, or that nearly coincide with another, come here.
#include "shapes/surface.h"

#include "lecture/shape.h"
#include "lecture/world.h"
#include "math/matrix.h"
#include "math/ray.h"
#include "math/scalar.h"
#include "math/vec.h"
#include "shapes/composite/transformed.h"
#include "shapes/hit.h"
#include "shapes/kind.h"
#include "shapes/local_hit.h"
#include "shapes/search.h"

#include <float.h>
#include <math.h>
#include <stdbool.h>

#define LEAST_SLANT 1e-4 // keeps the error along a ray finite where the ray grazes
#define NEARLY_UNIT (32 * DBL_EPSILON)

// Rounding can tip a tangent ray to either side of a curved surface. Within this cosine it counts
// as coming from outside.
#define TANGENT (4 * SQRT_ROUNDING)

// Many normals are unit already. A cone's apex has no normal, so it faces the ray.
static Vec3 unit_normal(Vec3 outward, const Ray *ray) {
    const double square = dot(outward, outward);
    if (fabs(square - 1) < NEARLY_UNIT) return outward;
    return isnormal(square) ? scale(outward, inverse_root(square)) : negate(ray->d);
}

static void find_local_hit(const Hit *hit, const Ray *ray, LocalHit *local) {
    const Shape *shape = hit->shape;
    local->ray = *ray;
    local->t = hit->local_t;
    local->face = hit->face;
    local->x = ray_at(ray, hit->local_t);
    local->error = ray_error(ray, fabs(hit->local_t));
    local->outward = shape->type->normal(shape, local->x, hit->face);
    local->is_smooth = false;
    if (kind_of(shape)->refine) kind_of(shape)->refine(shape, local);
    local->outward = unit_normal(local->outward, ray);
}

// Turns the normals toward the ray, and finds which side the ray is on.
static void face_the_ray(const Hit *hit, const LocalHit *local, Surface *at) {
    const double tolerance = kind_of(hit->shape)->is_flat ? 0 : TANGENT;
    const bool from_behind = dot(local->outward, local->ray.d) > tolerance;
    at->x = local->x;
    at->geometric_n = from_behind ? negate(local->outward) : local->outward;
    at->n = at->geometric_n;
    at->leaving = from_behind != hit->flipped;
    at->is_smooth = false;
    if (!local->is_smooth) return;

    const double agreement = dot(local->smooth.n, at->geometric_n);
    if (agreement == 0) return; // the vertices' normals cancel here, or lie in the polygon
    at->is_smooth = true;
    at->n = scale(unit(local->smooth.n), copysign(1, agreement));
    // In a mesh the normals say which side is outside, however the face winds.
    if (hit->shape->source.is_facet) at->leaving = agreement < 0;
}

// `ray` and `t` are those outside the transform.
static void carry_out(const Transformed *by, const Ray *ray, double t, Surface *at,
                      HitDetail *detail) {
    if (!by->only_translates) {
        const Vec3 normal = mat_normal(&by->to_object, at->geometric_n);
        // The distance outside, across the surface, for each unit inside.
        const double thickening = 1 / (by->is_uniform ? by->stretch : length(normal));
        at->geometric_n = scale(normal, thickening);
        detail->error *= thickening;
        if (at->is_smooth) {
            at->n = unit(mat_normal(&by->to_object, at->n));
            detail->bulge = mat_direction(&by->placement.to_world, detail->bulge);
        } else {
            at->n = at->geometric_n;
        }
    }
    at->x = ray_at(ray, t);
    detail->error += ray_error(ray, fabs(t));
    // A pattern in object space must allow for the rounding of the coordinates outside, too.
    detail->local.error += ray_error(ray, t) * detail->local.t / t;
}

// The ray as it is in one of the search's spaces, given the ray in its current one.
static const Ray *ray_in(const Search *search, int space, const Ray *current) {
    return space == search->inherited.space ? current : &search->spaces.items[space].ray;
}

void geometry_at(const Search *search, const Hit *hit, const Ray *ray, Surface *at,
                 HitDetail *detail) {
    find_local_hit(hit, ray_in(search, hit->space, ray), &detail->local);
    face_the_ray(hit, &detail->local, at);
    at->d = ray->d;
    detail->error = detail->local.error;
    if (at->is_smooth) detail->bulge = detail->local.smooth.bulge;
    double t = hit->local_t;
    for (int index = hit->space; index != search->inherited.space;) {
        const Space *space = &search->spaces.items[index];
        index = space->outer;
        if (space->stretch != 1) t /= space->stretch;
        carry_out(space->transformed, ray_in(search, index, ray), t, at, detail);
    }
    detail->hit = *hit; // copied last: the search has only just stored it, and a copy would stall
}

// How far along the ray the hit's rounding reaches.
static double t_error(const Search *search, const Hit *hit, const Ray *ray) {
    Surface at;
    HitDetail detail;
    geometry_at(search, hit, ray, &at, &detail);
    return detail.error / max(fabs(dot(at.geometric_n, ray->d)), LEAST_SLANT);
}

bool errors_overlap(const Search *search, const Hit *a, const Hit *b, const Ray *ray) {
    const double gap = fabs(a->t - b->t);
    return gap <= ray_error(ray, fabs(a->t)) || gap <= t_error(search, a, ray) ||
           gap <= t_error(search, b, ray);
}
