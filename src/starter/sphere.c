// A sphere, intersected by geometry alone. It does not use the code for general quadrics.
#include "starter/shapes.h"

#include "lecture/shape.h"
#include "math/ray.h"

#include <math.h>

typedef struct {
    Shape shape;
    Vec3 center;
    double radius;
} Sphere;

// The ray's line cuts a chord from the sphere. The chord's midpoint is the point of the line that
// is closest to the centre, and Pythagoras' theorem gives half of the chord's length.
static Crossings sphere_intersect(const Shape *shape, const Ray *ray) {
    const Sphere *sphere = (const Sphere *)shape;
    const ClosestApproach middle = closest_approach(ray, sphere->center);
    const double half_squared = sphere->radius * sphere->radius - dot(middle.p, middle.p);
    if (half_squared < 0) return NO_CROSSINGS;
    const double half = sqrt(half_squared);
    return (Crossings){.count = 2, .t = {middle.t0 - half, middle.t0 + half}};
}

static Vec3 sphere_normal(const Shape *shape, Vec3 x, int face) {
    (void)face;
    return sub(x, ((const Sphere *)shape)->center);
}

static const ShapeType SPHERE = {
    .name = "sphere",
    .intersect = sphere_intersect,
    .normal = sphere_normal,
};

void add_sphere(ExampleWorld *scene, Vec3 center, double radius, const Material *material) {
    Sphere *sphere = add_shape(scene, sizeof(Sphere), &SPHERE, material);
    sphere->center = center;
    sphere->radius = radius;
}
