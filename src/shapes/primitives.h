// The shapes that a few numbers define. Normals and axes need not be unit, but must not be 0.
#pragma once

#include "shapes/shape.h"

Shape *sphere_new(Arena *arena, Vec3 center, double radius);
// A cylinder if the radii are equal. An open one has no caps, and so no inside.
Shape *cone_new(Arena *arena, Vec3 from, double from_radius, Vec3 to, double to_radius, bool open);
Shape *plane_new(Arena *arena, Vec3 point, Vec3 normal);
Shape *disk_new(Arena *arena, Vec3 center, Vec3 normal, double radius);
Shape *box_new(Arena *arena, Box box);

// Where a ray meets the plane n . x + D = 0. A parallel ray gives infinity or NaN, which no
// search wants.
static inline double plane_t(Vec3 n, double D, const Ray *ray) {
    return -(dot(n, ray->p) + D) / dot(n, ray->d);
}

// A circle about the unit vector `axis` reaches radius sqrt(1 - axis_k^2) along axis k.
static inline Box circle_bounds(Vec3 center, Vec3 axis, double radius) {
    const Vec3 a = mul(axis, axis);
    return box_around(center,
                      scale(vec3(sqrt(a.y + a.z), sqrt(a.z + a.x), sqrt(a.x + a.y)), radius));
}

// The normal's longitude and latitude, with the middle of the map facing +z and north at +y.
static inline Vec2 globe_uv(const Shape *shape, Vec3 x, Vec3 n) {
    (void)shape, (void)x;
    return (Vec2){0.5 + atan2(n.x, n.z) / (2 * PI), 0.5 + atan2(n.y, hypot(n.x, n.z)) / PI};
}

// Rightward and upward, as seen from the front of a face with unit normal `n`.
static inline Vec2 face_uv(Vec3 x, Vec3 n) {
    const Vec3 right = rightward(n);
    return (Vec2){dot(x, right), dot(x, cross(n, right))};
}
