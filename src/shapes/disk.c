// The points of a plane within a radius of a centre.
#include "shapes/notes.h"
#include "shapes/primitives.h"

typedef struct {
    Shape shape;
    Vec3 center, n;
    double D, radius;
} Disk;

static void intersect(const Shape *shape, const Ray *ray, Search *search) {
    const Disk *disk = (const Disk *)shape;
    const double t = plane_t(disk->n, disk->D, ray);
    if (length(sub(ray_at(ray, t), disk->center)) <= disk->radius) report_hit(search, shape, t, 0);
}

static void normal(const Shape *shape, const Hit *hit, Surface *surface) {
    (void)hit;
    surface->normal = ((const Disk *)shape)->n;
}

static Box bounds(const Shape *shape, Box region, bool solid) {
    (void)region, (void)solid;
    const Disk *disk = (const Disk *)shape;
    return circle_bounds(disk->center, disk->n, disk->radius);
}

static Vec2 uv(const Shape *shape, Vec3 x, Vec3 n) {
    const Disk *disk = (const Disk *)shape;
    const Vec2 offset = face_uv(scale(sub(x, disk->center), 0.5 / disk->radius), n);
    return (Vec2){0.5 + offset.u, 0.5 + offset.v};
}

static void describe(const Shape *shape, Report *report) {
    const Disk *disk = (const Disk *)shape;
    report_numbers(report, "center", disk->center.at, 3);
    report_numbers(report, "normal", disk->n.at, 3);
    report_number(report, "radius", disk->radius);
}

static void explain(const Shape *shape, const Surface *surface, Notes *notes) {
    const Disk *disk = (const Disk *)shape;
    note_plane(notes, disk->n, disk->D, surface);
    text_printf(&notes->text, "|x - center| = %.5g, within the radius %.5g\n",
                length(sub(own_point(surface), disk->center)), disk->radius);
}

static const ShapeType DISK = {"disk", intersect, normal,  bounds,   NULL,
                               uv,     describe,  explain, FORM_FLAT};

Shape *disk_new(Arena *arena, Vec3 center, Vec3 n, double radius) {
    Disk *disk = shape_new(arena, &DISK, sizeof(Disk));
    disk->center = center;
    disk->n = unit(n);
    disk->D = -dot(disk->n, center);
    disk->radius = radius;
    return &disk->shape;
}
