#include "scene/camera.h"

#include "base/error.h"

#define FRAME_MARGIN 1.12
#define LEAST_UP_SINE 1e-9

static bool is_along(Vec3 a, Vec3 b) {
    return length(cross(a, b)) <= LEAST_UP_SINE * length(a) * length(b);
}

void camera_check(const Camera *camera) {
    if (!camera->has_position || !camera->has_look_at) return;
    const Vec3 view = sub(camera->look_at, camera->position);
    if (length(view) == 0)
        fail("the camera's position is its look_at, so it has no direction; move one");
    if (magnitude(camera->up) > 0 && is_along(view, camera->up)) {
        fail("up lies along the view direction; choose another up, or leave it out");
    }
}

// From the front, a little to the right and above.
static Vec3 default_view(Vec3 up) {
    const Vec3 right = rightward(fabs(up.y) > 0.999 ? vec3(0, 0, 1) : up);
    return unit(sub(cross(up, right), add(scale(right, 0.45), scale(up, 0.4))));
}

// The least distance (or, if orthographic, half height) that gets every corner into the picture.
static double room_for(const Camera *camera, Box subject) {
    double room = 0;
    for (int corner = 0; corner < 8; corner++) {
        const Vec3 x = sub(box_corner(subject, corner), camera->look_at);
        const double half = FRAME_MARGIN * max(fabs(dot(x, camera->u)),
                                               fabs(dot(x, camera->r)) * camera->H / camera->W);
        room = max(room, camera->orthographic ? half : half / camera->s - dot(x, camera->f));
    }
    return room;
}

void camera_aim(Camera *camera, Box subject, int width, int height) {
    if (!camera->has_look_at) camera->look_at = box_center(subject);
    camera->has_look_at = true;
    camera_check(camera);
    camera->up = magnitude(camera->up) > 0 ? unit(camera->up) : vec3(0, 1, 0);
    const Vec3 f = camera->has_position ? unit(sub(camera->look_at, camera->position))
                                        : default_view(camera->up);
    // Looking straight down or up, keep +x on the right.
    camera->r = is_along(f, camera->up) ? vec3(1, 0, 0) : unit(cross(f, camera->up));
    camera->u = cross(camera->r, f);
    camera->f = f;
    camera->W = width;
    camera->H = height;

    camera->s = tan(radians(camera->fov) / 2);
    if (camera->fov_spans_centers && height > 1) camera->s *= camera->H / (camera->H - 1);
    const double room = room_for(camera, subject);
    if (camera->orthographic) camera->s = camera->height > 0 ? camera->height / 2 : room;
    camera->pixel = 2 * camera->s / camera->H;
    if (!camera->has_position) {
        const double clear =
            length(box_size(subject)) + length(sub(box_center(subject), camera->look_at));
        camera->position = add_scaled(camera->look_at, f, camera->orthographic ? -clear : -room);
    }
    if (camera->focus_distance == 0)
        camera->focus_distance = length(sub(camera->look_at, camera->position));
}

Ray camera_ray(const Camera *camera, double x, double y) {
    const double pixel = camera->pixel;
    const Vec3 offset = add(scale(camera->r, (x - camera->W / 2) * pixel),
                            scale(camera->u, (camera->H / 2 - y) * pixel));
    if (camera->orthographic) return (Ray){add(camera->position, offset), camera->f};
    return (Ray){camera->position, unit(add(camera->f, offset))};
}

// A thin lens: all the rays of one image point meet again on the plane of focus.
Ray camera_through_lens(const Camera *camera, Ray ray, Vec2 square) {
    const double radius = camera->aperture / 2 * sqrt(square.u), angle = 2 * PI * square.v;
    const Vec3 shift =
        add(scale(camera->r, radius * cos(angle)), scale(camera->u, radius * sin(angle)));
    const Vec3 to_focus = scale(ray.d, camera->focus_distance / dot(ray.d, camera->f));
    return (Ray){add(ray.p, shift), unit(sub(to_focus, shift))};
}

double camera_pixel_size(const Camera *camera, double distance) {
    return camera->pixel * (camera->orthographic ? 1 : distance);
}

Vec3 camera_project(const Camera *camera, Vec3 point) {
    const Vec3 x = sub(point, camera->position);
    const double distance = dot(x, camera->f), pixel = camera_pixel_size(camera, distance);
    return vec3(camera->W / 2 + dot(x, camera->r) / pixel,
                camera->H / 2 - dot(x, camera->u) / pixel, distance);
}
