// The plane, whose inside is the half-space behind n, and the disk that is a part of one.
#include "lecture/polygon.h"
#include "shapes/quadrics/quadrics.h"
#include "shapes/simple/simple.h"

static Crossings intersect_plane(const Shape *shape, const Ray *ray) {
    const Plane *plane = (const Plane *)shape;
    const double n_dot_d = dot(plane->n, ray->d);
    if (n_dot_d == 0) return (Crossings){.starts_inside = dot(plane->n, ray->p) + plane->D < 0};
    return (Crossings){1, .t = {plane_t(plane->n, plane->D, ray)}, .starts_inside = n_dot_d > 0};
}

static Crossings intersect_disk(const Shape *shape, const Ray *ray) {
    const Disk *disk = (const Disk *)shape;
    const double t = plane_t(disk->plane.n, disk->plane.D, ray);
    return (Crossings){length(sub(ray_at(ray, t), disk->center)) <= disk->radius, .t = {t}};
}

static Vec3 normal(const Shape *shape, UNUSED Vec3 x, UNUSED int face) {
    return ((const Plane *)shape)->n;
}

static Box plane_bounds(const Shape *shape, Box region, bool solid) {
    const Mat4 Q = quadric_of_plane(((const Plane *)shape)->n, ((const Plane *)shape)->D);
    return quadric_bounds(&Q, region, solid);
}

static Box disk_bounds(const Shape *shape, UNUSED Box region, UNUSED bool solid) {
    const Disk *disk = (const Disk *)shape;
    return circle_bounds(disk->center, disk->plane.n, disk->radius);
}

static Vec2 disk_uv(const Shape *shape, Vec3 x, Vec3 n) {
    const Disk *disk = (const Disk *)shape;
    const Vec2 offset = face_uv(scale(sub(x, disk->center), 0.5 / disk->radius), n);
    return (Vec2){0.5 + offset.u, 0.5 + offset.v};
}

static const ShapeType PLANE = {"plane",          intersect_plane,  normal, .bounds = plane_bounds,
                                .is_solid = true, .form = FORM_FLAT};
static const ShapeType DISK = {"disk",        intersect_disk,        normal,
                               .uv = disk_uv, .bounds = disk_bounds, .form = FORM_FLAT};

Shape *plane_new(Arena *arena, Vec3 point, Vec3 n) {
    return COPY(arena, (&(Plane){{.type = &PLANE}, unit(n), -dot(unit(n), point)}), 1);
}

Shape *disk_new(Arena *arena, Vec3 center, Vec3 n, double radius) {
    const Disk disk = {{{.type = &DISK}, unit(n), -dot(unit(n), center)}, center, radius};
    return COPY(arena, &disk, 1);
}
