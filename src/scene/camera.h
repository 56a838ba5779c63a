// From a point of the image to a ray.
#pragma once

#include "math/box.h"

typedef struct {
    // As the scene gives them. camera_aim() fills in what is missing.
    Vec3 position, look_at, up; // up is 0 until it is chosen
    bool has_position, has_look_at;
    bool orthographic;
    double fov, height;
    bool fov_spans_centers; // of the top and bottom rows, as in NFF
    double aperture, focus_distance;

    Vec3 f, r, u;       // unit: forward, right, up
    double s;           // half the view's height: at distance 1, or everywhere if orthographic
    double W, H, pixel; // pixel = 2 s / H
} Camera;

// Fails if the camera has no direction, or `up` lies along it.
void camera_check(const Camera *camera);

// Gets the camera ready for an image, framing `subject` unless it was told where to stand.
void camera_aim(Camera *camera, Box subject, int width, int height);

// The ray through (x, y), where pixel (0, 0) covers [0, 1] x [0, 1] at the top left.
Ray camera_ray(const Camera *camera, double x, double y);

// The same ray through another point of the lens, chosen by a point of the unit square.
Ray camera_through_lens(const Camera *camera, Ray ray, Vec2 square);

// Where a point shows: x and y in the image, and z its distance in front of the camera.
Vec3 camera_project(const Camera *camera, Vec3 point);
double camera_pixel_size(const Camera *camera, double distance);
