// The camera as a scene describes it, and from that the Camera that makes the rays.
#pragma once

#include "lecture/camera.h"
#include "math/matrix.h"

typedef struct {
    Vec3 position, look_at, up; // up is 0 until it is chosen
    bool has_position, has_look_at;
    bool orthographic;
    double fov, height;
    bool fov_across;        // from left to right, not from top to bottom
    bool fov_spans_centers; // of the top and bottom rows, as in NFF
    double aspect;          // the view's width over its height; 0 takes the picture's
    Vec2 shift;             // of the view, right and up, in widths and heights
    double aperture, focus_distance;
} View;

// Fails if the view has no direction, or `up` lies along it.
void view_check(const View *view);

// Fills in what the view leaves open, framing `subject` unless it was told where to stand.
Camera view_aim(View *view, Box subject, int width, int height);

// `v` turned about `up` and then raised toward it, by degrees. It stops short of the poles.
Vec3 orbited(Vec3 v, Vec3 up, double turn, double rise);

// Where a point shows: x and y in the picture, and z its distance in front of the camera.
Vec3 camera_project(const Camera *camera, Vec3 point);
// A pixel's height, in scene units, at that distance.
double camera_pixel_size(const Camera *camera, double distance);
