// The eye ray: from a point of the picture to p + t d.
#pragma once

#include "math/ray.h"
#include "math/vec.h"

#include <stdbool.h>

typedef struct {
    Vec3 eye;
    Vec3 f, r, u; // unit vectors: forward, right and up
    Vec2 center;  // the point of the picture that f goes through
    Vec2 pixel;   // a pixel's width and height, at distance 1 from the eye
    bool orthographic;
    double aperture; // the lens's diameter; 0 is a pinhole
    double focus_distance;
} Camera;

// A pinhole that looks along the unit vector f, for a picture of W x H pixels. The view is 2 s high
// at distance 1, so s = tan(fov / 2).
static inline Camera camera_looking(Vec3 eye, Vec3 f, Vec3 up, double s, int W, int H) {
    const Vec3 r = unit(cross(f, up));
    return (Camera){
        .eye = eye,
        .f = f,
        .r = r,
        .u = cross(r, f),
        .center = {W / 2.0, H / 2.0},
        .pixel = {2 * s / H, 2 * s / H},
    };
}

// The line through (x, y), where pixel (0, 0) covers [0, 1] x [0, 1] at the top left. Its direction
// is not unit: it goes one unit forward.
static inline Ray camera_line(const Camera *camera, double x, double y) {
    const Vec3 offset = add(scale(camera->r, (x - camera->center.u) * camera->pixel.u),
                            scale(camera->u, (camera->center.v - y) * camera->pixel.v));
    if (camera->orthographic) return (Ray){add(camera->eye, offset), camera->f};
    return (Ray){camera->eye, add(camera->f, offset)};
}

static inline Ray camera_ray(const Camera *camera, double x, double y) {
    const Ray line = camera_line(camera, x, y);
    return camera->orthographic ? line : (Ray){line.p, unit(line.d)};
}

// A thin lens: the ray starts from another point of the lens, given on the unit disk. All the rays
// of one line meet again on the plane of focus.
static inline Ray camera_through_lens(const Camera *camera, Ray line, Vec2 disk) {
    const double radius = camera->aperture / 2;
    const Vec3 shift = add(scale(camera->r, radius * disk.u), scale(camera->u, radius * disk.v));
    return (Ray){add(line.p, shift), unit(sub(scale(line.d, camera->focus_distance), shift))};
}
