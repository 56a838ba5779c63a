// The geometry of light at a surface: which side, which way on, and from where.
#pragma once

#include "render/tracer.h"

// A hit as the shader sees it.
typedef struct {
    const Material *material;
    const Surface *surface;
    Color color;
    Vec3 d;                   // the way the ray came
    Vec3 face, n;             // the true normal and the shading normal, both turned toward the ray
    Vec3 m;                   // the mirrored direction
    double eta;               // the index on the ray's side over the index beyond
    const Shape *left_behind; // the shape, if no ray that leaves this side can meet it again
    bool is_faceted;          // a flat face that stands for a surface bulging toward the ray
    Vec3 above;               // where rays that stay on this side start
} Point;

// Snell's law, and how the light is shared between the two rays.
typedef struct {
    Color reflect, transmit;
    double cos_in;
    bool total_reflection;
    // Only for a material that transmits.
    double cos_out;
    Vec3 refracted;
} Bounce;

// Just off the surface, by the bound on its rounding. Moving along the ray as well keeps a point
// in a corner clear of the other wall. Negate `face` and `d` for the far side.
static inline Vec3 leave_surface(const Surface *surface, Vec3 face, Vec3 d) {
    return add_scaled(surface->point, sub(face, d), surface->error);
}

static inline void point_at(Point *at, const Contact *contact, Vec3 d) {
    const Shape *shape = contact->hit.shape;
    const Material *material = at->material = hit_material(&contact->hit);
    const Surface *surface = at->surface = &contact->surface;
    const bool leaving = dot(surface->normal, d) > 0;
    const bool left_behind =
        !contact->hit.placed && shape->type->form >= (leaving ? FORM_FLAT : FORM_CONVEX);
    const Vec3 face = scale(surface->normal, leaving ? -1 : 1),
               n = scale(surface->shading, leaving ? -1 : 1);
    at->d = d;
    at->face = face;
    at->n = n;
    at->m = add_scaled(d, n, -2 * dot(d, n));
    at->eta = leaving ? material->ior : 1 / material->ior;
    at->left_behind = left_behind ? shape : NULL;
    at->is_faceted = dot(surface->bulge, face) > 0;
    at->above = leave_surface(surface, face, d);
    at->color =
        material->texture ? texture_color(material->texture, shape, surface) : material->color;
}

// With interpolated normals, a ray may set off into the surface that it is leaving.
static inline const Shape *known_miss(const Point *at, Vec3 direction) {
    return dot(at->face, direction) > 0 ? at->left_behind : NULL;
}

// Near the terminator a flat facet would shadow the curved surface that it stands for, in a jagged
// line. There the ray starts from the curved surface.
static inline Vec3 shadow_origin(const Point *at, Vec3 l) {
    const double grazing = 0.2;
    const bool lift = at->is_faceted && dot(at->face, l) < grazing;
    return lift ? add(at->above, at->surface->bulge) : at->above;
}

// The share of unpolarised light that a boundary reflects.
static inline double fresnel(double eta, double cos_in, double cos_out) {
    const double s = (eta * cos_in - cos_out) / (eta * cos_in + cos_out);
    const double p = (cos_in - eta * cos_out) / (cos_in + eta * cos_out);
    return min((s * s + p * p) / 2, 1);
}

static inline void bounce_at(Bounce *bounce, const Point *at) {
    const Material *material = at->material;
    bounce->cos_in = -dot(at->d, at->n);
    bounce->total_reflection = false;
    double reflect = material->reflect, transmit = material->transmit;
    if (transmit > 0) {
        const double cos2_out = 1 - at->eta * at->eta * (1 - bounce->cos_in * bounce->cos_in);
        bounce->total_reflection = cos2_out < 0;
        bounce->cos_out = sqrt(max(cos2_out, 0));
        bounce->refracted =
            add_scaled(scale(at->d, at->eta), at->n, at->eta * bounce->cos_in - bounce->cos_out);
        const double turned_back = bounce->total_reflection ? 1
                                   : material->fresnel
                                       ? fresnel(at->eta, fabs(bounce->cos_in), bounce->cos_out)
                                       : 0;
        reflect += transmit * turned_back;
        transmit *= 1 - turned_back;
    } else if (material->fresnel) { // Schlick's curve, from `reflect` head-on to 1 at grazing
        reflect += (1 - reflect) * pow(1 - fabs(bounce->cos_in), 5);
    }
    bounce->reflect = splat(reflect);
    bounce->transmit = scale(material->tint, transmit);
}
