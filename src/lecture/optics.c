// Reflection and refraction: Snell's law, and the Fresnel equations for materials that enable them.
#include "lecture/optics.h"

#include "math/scalar.h"

#include <assert.h>
#include <math.h>

// Returns the fraction of unpolarised light that a dielectric boundary reflects: the mean of the
// Fresnel reflectances for s-polarised and p-polarised light. eta is the refractive index on the
// incoming side, divided by the index on the far side.
static double fresnel(double eta, double cos_in, double cos_out) {
    const double s = (eta * cos_in - cos_out) / (eta * cos_in + cos_out);
    const double p = (cos_in - eta * cos_out) / (cos_in + eta * cos_out);
    return min((s * s + p * p) / 2, 1);
}

// Schlick's approximation of Fresnel reflectance, which rises from F0 at normal incidence to 1 at
// grazing incidence.
static Color schlick(Color F0, double cos_in) { return mix(F0, WHITE, power(1 - cos_in, 5)); }

// Applies Snell's law, sin(angle of refraction) = eta sin(angle of incidence), to a ray with the
// unit direction d. The unit normal n faces the ray, and eta is the refractive index on the
// incoming side divided by the index on the far side. Stores the refracted ray's unit direction and
// returns true, or returns false if there is total internal reflection.
static bool refract_direction(Vec3 d, Vec3 n, double eta, Vec3 *refracted) {
    const double cos_in = -dot(d, n);
    const double cos2_out = 1 - eta * eta * (1 - cos_in * cos_in);
    *refracted = add_scaled(scale(d, eta), n, eta * cos_in - sqrt(max(cos2_out, 0)));
    return cos2_out >= 0;
}

Bounce bounce_at(const Surface *at) {
    const Material *k = at->material;
    const double cos_in = -dot(at->d, at->n);
    if (is_opaque(k)) {
        const Color reflect = k->fresnel ? schlick(k->reflect, fabs(cos_in)) : k->reflect;
        return (Bounce){.reflect = reflect};
    }
    Vec3 refracted = at->d;
    const bool refracts = refract_direction(at->d, at->n, at->eta, &refracted);
    double F = 0; // the fraction of the material's `transmit` coefficient that is reflected
    if (!refracts)
        F = 1;
    else if (k->fresnel && at->eta != 1) // equal indices reflect nothing, even of a tangent ray
        F = fresnel(at->eta, fabs(cos_in), fabs(dot(refracted, at->n)));
    return (Bounce){
        .reflect = add(k->reflect, splat(k->transmit * F)),
        .transmit = scale(at->tint, k->transmit * (1 - F)),
        .refracts = refracts,
        .refracted = refracted,
    };
}

// Builds the ray that leaves the surface in direction d. A reflected ray starts on the side that
// the normal points to, and a refracted ray on the other side. With an interpolated normal, d may
// point to the wrong side of the geometric surface; d is then reflected about that surface.
static SecondaryRay secondary_ray(const Surface *at, const Path *parent, RayKind kind, Vec3 d,
                                  Color coefficient) {
    const double side = kind == RAY_REFLECT ? 1 : -1;
    if (at->is_smooth && side * dot(d, at->geometric_n) < 0)
        d = reflect_direction(d, at->geometric_n);
    const Path path = {
        .kind = kind,
        .depth = parent->depth + 1,
        .weight = parent->weight * largest(coefficient),
        .from = at,
    };
    const Ray ray = {.p = add_scaled(at->x, at->offset, side), .d = renormalized(d)};
    return (SecondaryRay){.ray = ray, .coefficient = coefficient, .path = path};
}

SecondaryRay reflect_ray(const Surface *at, const Path *parent, const Bounce *bounce) {
    return secondary_ray(at, parent, RAY_REFLECT, reflect_direction(at->d, at->n), bounce->reflect);
}

SecondaryRay refract_ray(const Surface *at, const Path *parent, const Bounce *bounce) {
    assert(bounce->refracts);
    return secondary_ray(at, parent, RAY_REFRACT, bounce->refracted, bounce->transmit);
}

int spawn_rays(const Surface *at, const Path *parent, SecondaryRay rays[2]) {
    if (!spawns_rays(at->material)) return 0;
    const Bounce bounce = bounce_at(at);
    rays[0] = reflect_ray(at, parent, &bounce);
    if (!bounce.refracts) return 1;
    rays[1] = refract_ray(at, parent, &bounce);
    return 2;
}
