// Cones and cylinders.
#include "shapes/simple/simple.h"

static double radius_at(const Cone *cone, double h) { return cone->radius + cone->slope * h; }

// |the part of x across the axis|^2 - radius_at(h)^2, at x = p + s d.
Quadratic cone_along_ray(const Cone *cone, const Ray *ray) {
    const Approach near = nearest_approach(ray, cone->base);
    const Vec3 p = near.p;
    const Vec3 p_across = across(p, cone->axis), d_across = across(ray->d, cone->axis);
    const double r = radius_at(cone, dot(p, cone->axis)),
                 growth = cone->slope * dot(ray->d, cone->axis);
    return (Quadratic){dot(d_across, d_across) - growth * growth,
                       2 * (dot(p_across, d_across) - r * growth), dot(p_across, p_across) - r * r,
                       near.t0};
}

// Where the ray is within the endless side. A ray steeper than the side (a < 0) is within it
// twice, once in the mirror image beyond the apex; `rising` tells which stretch is the real one.
static Span side_span(Quadratic f, bool rising) {
    double t[2];
    const int count = quadratic_roots(f, t);
    if (count == 0) return f.a <= 0 && f.c <= 0 ? WHOLE_LINE : NO_SPAN;
    if (count == 1) return f.b < 0 ? (Span){t[0], INFINITY} : (Span){-INFINITY, t[0]};
    if (f.a > 0) return (Span){t[0], t[1]};
    return rising ? (Span){t[1], INFINITY} : (Span){-INFINITY, t[0]};
}

// The solid is convex, so a ray enters once and leaves once, even through the rim.
FLATTEN static Crossings intersect(const Shape *shape, const Ray *ray) {
    const Cone *cone = (const Cone *)shape;
    const double rise = dot(ray->d, cone->axis);
    const Span side = side_span(cone_along_ray(cone, ray), rise > 0);
    if (side.enter > side.leave) return NO_CROSSINGS;
    const Span ends = slab_span(dot(sub(ray->p, cone->base), cone->axis), rise, 0, cone->height);
    if (max(side.enter, ends.enter) > min(side.leave, ends.leave)) return NO_CROSSINGS;

    const double side_t[2] = {side.enter, side.leave}, cap_t[2] = {ends.enter, ends.leave};
    const bool side_is_first[2] = {side.enter >= ends.enter, side.leave <= ends.leave};
    Crossings crossings = NO_CROSSINGS;
    for (int i = 0; i < 2; i++) {
        const int cap = (rise > 0) == (i == 0) ? CONE_NARROW_CAP : CONE_WIDE_CAP;
        const bool at_apex = cone->radius == 0 && cap == CONE_NARROW_CAP && rise != 0;
        const bool on_side = side_is_first[i] || at_apex; // an apex belongs to the side
        if (!on_side && cone->open) continue;
        crossings.t[crossings.count] = on_side ? side_t[i] : cap_t[i];
        crossings.face[crossings.count++] = on_side ? CONE_SIDE : cap;
    }
    return crossings;
}

// On the side it is Qx: half the gradient of the side's equation.
static Vec3 normal(const Shape *shape, Vec3 x, int face) {
    const Cone *cone = (const Cone *)shape;
    if (face != CONE_SIDE) return face == CONE_WIDE_CAP ? cone->axis : negate(cone->axis);
    x = sub(x, cone->base);
    return add_scaled(across(x, cone->axis), cone->axis,
                      -cone->slope * radius_at(cone, dot(x, cone->axis)));
}

static void refine(const Shape *shape, Surface *at) {
    const Cone *cone = (const Cone *)shape;
    const double reach = magnitude(sub(at->x, cone->base)) + cone->radius;
    at->error += ROUNDING * reach;
    if (at->hit.face != CONE_SIDE) return;
    if (reach > at->error)
        at->error += ROUNDING * reach * reach / (magnitude(at->own.outward) + at->error);
    else
        at->own.outward = negate(cone->axis); // the apex
}

static Box bounds(const Shape *shape, UNUSED Box region, UNUSED bool solid) {
    const Cone *cone = (const Cone *)shape;
    const Vec3 wide_end = add_scaled(cone->base, cone->axis, cone->height);
    return box_union(circle_bounds(cone->base, cone->axis, cone->radius),
                     circle_bounds(wide_end, cone->axis, radius_at(cone, cone->height)));
}

// Once around, and from `from` up to `to`.
static Vec2 uv(const Shape *shape, Vec3 x, UNUSED Vec3 n) {
    const Cone *cone = (const Cone *)shape;
    x = sub(x, cone->base);
    const Vec2 around = face_uv(x, cone->reversed ? negate(cone->axis) : cone->axis);
    const double along = dot(x, cone->axis) / cone->height;
    return (Vec2){0.5 + atan2(around.u, -around.v) / (2 * PI), cone->reversed ? 1 - along : along};
}

Vec2 cone_cap_uv(const Cone *cone, Vec3 x, Vec3 n) {
    const Vec3 axis = cone->reversed ? negate(cone->axis) : cone->axis;
    const Vec3 seam = cross(axis, rightward(axis));
    const double radius = radius_at(cone, dot(n, cone->axis) > 0 ? cone->height : 0);
    x = scale(sub(x, cone->base), 0.5 / radius);
    return (Vec2){0.5 + dot(x, seam), 0.5 + dot(x, cross(n, seam))};
}

#define CONE_TYPE(name, solid)                                                                     \
    { name, intersect, normal, refine, uv, NULL, bounds, solid, FORM_CONVEX }

// Indexed by whether it tapers, then by whether it is open.
static const ShapeType TYPES[2][2] = {
    {CONE_TYPE("cylinder", true), CONE_TYPE("open cylinder", false)},
    {CONE_TYPE("cone", true), CONE_TYPE("open cone", false)}};

const Cone *as_cone(const Shape *shape) {
    return shape->type->intersect == intersect ? (const Cone *)shape : NULL;
}

Shape *cone_new(Arena *arena, Vec3 from, double r_from, Vec3 to, double r_to, bool open) {
    const double height = length(sub(to, from));
    if (height == 0) fail("its two ends are the same point; move one of them");
    const bool reversed = r_to < r_from;
    const Vec3 base = reversed ? to : from, axis = unit(sub(reversed ? from : to, base));
    const double radius = min(r_from, r_to), slope = fabs(r_to - r_from) / height;
    const Shape shape = {.type = &TYPES[r_from != r_to][open]};
    return COPY(arena, (&(Cone){shape, base, axis, height, radius, slope, open, reversed}), 1);
}
