// The shapes that a few numbers define. Normals and axes need not be unit, but must not be 0.
#pragma once

#include "math/quadratic.h"
#include "shapes/shapes.h"

typedef struct {
    Shape shape;
    Vec3 center;
    double radius;
} Sphere;

// At height h along the axis, the side lies radius + slope h away from it.
typedef struct {
    Shape shape;
    Vec3 base, axis; // from the narrow end, so that an apex is the exact origin
    double height, radius, slope;
    bool open, reversed; // reversed: the narrow end was given second
} Cone;

enum { CONE_SIDE, CONE_NARROW_CAP, CONE_WIDE_CAP };

// n . x + D = 0
typedef struct {
    Shape shape;
    Vec3 n;
    double D;
} Plane;

typedef struct {
    Plane plane;
    Vec3 center;
    double radius;
} Disk;

// The scene's "box".
typedef struct {
    Shape shape;
    Box box;
} Cuboid;

Shape *sphere_new(Arena *arena, Vec3 center, double radius);
// A cylinder if the radii are equal. An open one has no caps, and so no inside.
Shape *cone_new(Arena *arena, Vec3 from, double r_from, Vec3 to, double r_to, bool open);
Shape *plane_new(Arena *arena, Vec3 point, Vec3 normal);
Shape *disk_new(Arena *arena, Vec3 center, Vec3 normal, double radius);
Shape *box_new(Arena *arena, Box box);

// The equations that their intersect functions solve.
Quadratic sphere_along_ray(const Sphere *sphere, const Ray *ray);
Quadratic cone_along_ray(const Cone *cone, const Ray *ray);

// NULL if the shape is not a cone or a cylinder.
const Cone *as_cone(const Shape *shape);
// Lays a texture flat on the cap with normal n, its u running toward the seam of the side's.
Vec2 cone_cap_uv(const Cone *cone, Vec3 x, Vec3 n);

// A circle about the unit vector `axis` reaches r sqrt(1 - axis_k^2) along axis k.
static inline Box circle_bounds(Vec3 center, Vec3 axis, double r) {
    const Vec3 a = mul(axis, axis);
    return box_around(center, scale(vec3(sqrt(a.y + a.z), sqrt(a.z + a.x), sqrt(a.x + a.y)), r));
}
