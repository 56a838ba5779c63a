// Cones and cylinders. At height h along the axis, the side lies radius + slope h away from it.
#include "shapes/notes.h"
#include "shapes/primitives.h"

enum { SIDE, NARROW_CAP, WIDE_CAP };

typedef struct {
    Shape shape;
    Vec3 base, axis; // from the narrow end, so that an apex is the exact origin
    double height, radius, slope;
    bool open, reversed; // reversed: the narrow end was given second
} Cone;

static double radius_at(const Cone *cone, double h) { return cone->radius + cone->slope * h; }

// |the part of x across the axis|^2 - radius_at(h)^2, at x = p + s d.
static Quadratic along_ray(const Cone *cone, const Ray *ray) {
    const Vec3 from_base = sub(ray->p, cone->base);
    const double t0 = -dot(from_base, ray->d);
    const Vec3 p = add_scaled(from_base, ray->d, t0);
    const Vec3 p_across = across(p, cone->axis), d_across = across(ray->d, cone->axis);
    const double r = radius_at(cone, dot(p, cone->axis)),
                 growth = cone->slope * dot(ray->d, cone->axis);
    return (Quadratic){dot(d_across, d_across) - growth * growth,
                       2 * (dot(p_across, d_across) - r * growth), dot(p_across, p_across) - r * r,
                       t0};
}

// Where the ray is within the endless side. A ray steeper than the side (a < 0) is within it
// twice, once in the mirror image beyond the apex; `rising` tells which stretch is the real one.
static Span side_span(Quadratic f, bool rising) {
    double t[2];
    const int count = quadratic_roots(f, t);
    if (count == 0)
        return f.a <= 0 && f.c <= 0 ? (Span){-INFINITY, INFINITY} : (Span){INFINITY, -INFINITY};
    if (count == 1) return f.b < 0 ? (Span){t[0], INFINITY} : (Span){-INFINITY, t[0]};
    if (f.a > 0) return (Span){t[0], t[1]};
    return rising ? (Span){t[1], INFINITY} : (Span){-INFINITY, t[0]};
}

// The solid is convex, so a ray enters once and leaves once, even through the rim.
FLATTEN static void intersect(const Shape *shape, const Ray *ray, Search *search) {
    const Cone *cone = (const Cone *)shape;
    const double rise = dot(ray->d, cone->axis);
    const Span side = side_span(along_ray(cone, ray), rise > 0);
    if (side.enter > side.leave || side.leave <= 0) return;
    const Span ends = slab_span(dot(sub(ray->p, cone->base), cone->axis), rise, 0, cone->height);
    if (max(side.enter, ends.enter) > min(side.leave, ends.leave)) return;

    const bool has_apex = cone->radius == 0; // which belongs to the side, and is never open
    const int first_cap = rise > 0 ? NARROW_CAP : WIDE_CAP,
              last_cap = rise > 0 ? WIDE_CAP : NARROW_CAP;
    if (side.enter >= ends.enter || (has_apex && first_cap == NARROW_CAP && rise != 0)) {
        report_hit(search, shape, side.enter, SIDE);
    } else if (!cone->open) {
        report_hit(search, shape, ends.enter, first_cap);
    }
    if (side.leave <= ends.leave || (has_apex && last_cap == NARROW_CAP && rise != 0)) {
        report_hit(search, shape, side.leave, SIDE);
    } else if (!cone->open) {
        report_hit(search, shape, ends.leave, last_cap);
    }
}

// Qx: half the gradient of the side's equation.
static Vec3 gradient(const Cone *cone, Vec3 x) {
    x = sub(x, cone->base);
    return add_scaled(across(x, cone->axis), cone->axis,
                      -cone->slope * radius_at(cone, dot(x, cone->axis)));
}

static void normal(const Shape *shape, const Hit *hit, Surface *surface) {
    const Cone *cone = (const Cone *)shape;
    const double reach = magnitude(sub(surface->point, cone->base)) + cone->radius;
    surface->error += ROUNDING * reach;
    if (hit->part != SIDE) {
        surface->normal = hit->part == WIDE_CAP ? cone->axis : negate(cone->axis);
    } else if (reach > surface->error) {
        surface->normal = gradient(cone, surface->point);
        surface->error += ROUNDING * reach * reach / (magnitude(surface->normal) + surface->error);
    } else {
        surface->normal = negate(cone->axis); // the apex
    }
}

static Vec3 wide_end(const Cone *cone) { return add_scaled(cone->base, cone->axis, cone->height); }

static Box bounds(const Shape *shape, Box region, bool solid) {
    (void)region, (void)solid;
    const Cone *cone = (const Cone *)shape;
    return box_union(circle_bounds(cone->base, cone->axis, cone->radius),
                     circle_bounds(wide_end(cone), cone->axis, radius_at(cone, cone->height)));
}

static bool inside(const Shape *shape, Vec3 x) {
    const Cone *cone = (const Cone *)shape;
    x = sub(x, cone->base);
    const double h = dot(x, cone->axis);
    return h > 0 && h < cone->height && length(across(x, cone->axis)) < radius_at(cone, h);
}

// Once around, and from `from` up to `to`.
static Vec2 uv(const Shape *shape, Vec3 x, Vec3 n) {
    (void)n;
    const Cone *cone = (const Cone *)shape;
    x = sub(x, cone->base);
    const Vec2 around = face_uv(x, cone->reversed ? negate(cone->axis) : cone->axis);
    const double along = dot(x, cone->axis) / cone->height;
    return (Vec2){0.5 + atan2(around.u, -around.v) / (2 * PI), cone->reversed ? 1 - along : along};
}

static void describe(const Shape *shape, Report *report) {
    const Cone *cone = (const Cone *)shape;
    const Vec3 ends[2] = {cone->base, wide_end(cone)};
    const double radii[2] = {cone->radius, radius_at(cone, cone->height)};
    report_numbers(report, "from", ends[cone->reversed].at, 3);
    report_numbers(report, "to", ends[!cone->reversed].at, 3);
    report_number(report, "radius", radii[cone->reversed]);
    report_number(report, "top_radius", radii[!cone->reversed]);
    report_flag(report, "open", cone->open);
}

static void explain(const Shape *shape, const Surface *surface, Notes *notes) {
    const Cone *cone = (const Cone *)shape;
    const Quadratic f = along_ray(cone, &surface->own.ray);
    const Vec3 x = own_point(surface), Qx = gradient(cone, x), n = surface->own.normal;
    note_quadratic(notes, f, surface, "beyond an end");
    if (fabs(dot(n, cone->axis)) < 1 - ROUNDING) {
        text_printf(&notes->text, "Qx = " VEC_FORMAT "\n", VEC_PARTS(Qx));
    } else {
        text_add(&notes->text, "the ray meets an end\n");
        note_plane(notes, n, -dot(n, x), surface);
    }
}

// Indexed by whether it tapers, then by whether it is open.
static const ShapeType TYPES[2][2] = {
    {{"cylinder", intersect, normal, bounds, inside, uv, describe, explain, FORM_CONVEX},
     {"open cylinder", intersect, normal, bounds, NULL, uv, describe, explain, FORM_CONVEX}},
    {{"cone", intersect, normal, bounds, inside, uv, describe, explain, FORM_CONVEX},
     {"open cone", intersect, normal, bounds, NULL, uv, describe, explain, FORM_CONVEX}}};

Shape *cone_new(Arena *arena, Vec3 from, double from_radius, Vec3 to, double to_radius, bool open) {
    const double height = length(sub(to, from));
    if (height == 0) fail("its two ends are the same point; move one of them");
    Cone *cone = shape_new(arena, &TYPES[from_radius != to_radius][open], sizeof(Cone));
    cone->reversed = to_radius < from_radius;
    cone->base = cone->reversed ? to : from;
    cone->axis = unit(cone->reversed ? sub(from, to) : sub(to, from));
    cone->height = height;
    cone->radius = min(from_radius, to_radius);
    cone->slope = fabs(to_radius - from_radius) / height;
    cone->open = open;
    return &cone->shape;
}
