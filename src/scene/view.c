#include "scene/view.h"
#include "base/base.h"

#define MARGIN 1.12
#define LEAST_UP_SINE 1e-9

static bool is_along(Vec3 a, Vec3 b) {
    return length(cross(a, b)) <= LEAST_UP_SINE * length(a) * length(b);
}

void view_check(const View *view) {
    if (!view->has_position || !view->has_look_at) return;
    const Vec3 f = sub(view->look_at, view->position);
    if (length(f) == 0) fail("the camera's position is its look_at; move one");
    if (magnitude(view->up) > 0 && is_along(f, view->up))
        fail("up lies along the view direction; choose another up, or leave it out");
}

// From the front, a little to the right and above.
static Vec3 usual_view(Vec3 up) {
    const Vec3 right = rightward(fabs(up.y) > 0.999 ? vec3(0, 0, 1) : up);
    return unit(sub(cross(up, right), add(scale(right, 0.45), scale(up, 0.4))));
}

// The least distance (or, if orthographic, half height) that gets every corner into the picture.
static double room_for(const Camera *camera, Box subject, double s, double aspect) {
    double room = 0;
    for (int corner = 0; corner < 8; corner++) {
        const Vec3 x = box_corner(subject, corner);
        const double half = MARGIN * max(fabs(dot(x, camera->u)), fabs(dot(x, camera->r)) / aspect);
        room = max(room, camera->orthographic ? half : half / s - dot(x, camera->f));
    }
    return room;
}

Camera view_aim(View *view, Box subject, int width, int height) {
    if (!view->has_look_at) view->look_at = box_center(subject);
    view->has_look_at = true;
    view_check(view);
    view->up = magnitude(view->up) > 0 ? unit(view->up) : vec3(0, 1, 0);
    Camera camera = {.orthographic = view->orthographic, .aperture = view->aperture};
    camera.f = view->has_position ? unit(sub(view->look_at, view->position)) : usual_view(view->up);
    // Looking straight down or up, keep +x on the right.
    camera.r = is_along(camera.f, view->up) ? vec3(1, 0, 0) : unit(cross(camera.f, view->up));
    camera.u = cross(camera.r, camera.f);

    // s is half the view's height: at distance 1, or everywhere if orthographic.
    const double W = width, H = height, aspect = view->aspect > 0 ? view->aspect : W / H;
    double s = tan(radians(view->fov) / 2) / (view->fov_across ? aspect : 1);
    if (view->fov_spans_centers && height > 1) s *= H / (H - 1);
    subject = box_moved(subject, negate(view->look_at));
    const double room = room_for(&camera, subject, s, aspect);
    if (view->orthographic) s = view->height > 0 ? view->height / 2 : room;
    camera.pixel = (Vec2){view->aspect > 0 ? 2 * s * aspect / W : 2 * s / H, 2 * s / H};
    camera.center = (Vec2){W * (0.5 - view->shift.u), H * (0.5 + view->shift.v)};
    if (!view->has_position) {
        const double clear = length(box_size(subject)) + length(box_center(subject));
        view->position = add_scaled(view->look_at, camera.f, view->orthographic ? -clear : -room);
    }
    view->has_position = true;
    if (view->orthographic) view->height = 2 * s;
    camera.eye = view->position;
    if (view->focus_distance == 0) view->focus_distance = length(sub(view->look_at, camera.eye));
    camera.focus_distance = view->focus_distance;
    return camera;
}

Vec3 orbited(Vec3 v, Vec3 up, double turn, double rise) {
    const Vec3 ahead = is_along(v, up) ? cross(rightward(up), up) : unit(across(v, up));
    const Vec3 level =
        add_scaled(scale(ahead, cos_degrees(turn)), cross(up, ahead), sin_degrees(turn));
    const double angle = clamp(degrees(asin(clamp(dot(unit(v), up), -1, 1))) + rise, -89, 89);
    return scale(add_scaled(scale(level, cos_degrees(angle)), up, sin_degrees(angle)), length(v));
}

double camera_pixel_size(const Camera *camera, double distance) {
    return camera->pixel.v * (camera->orthographic ? 1 : distance);
}

Vec3 camera_project(const Camera *camera, Vec3 point) {
    const Vec3 x = sub(point, camera->eye);
    const double distance = dot(x, camera->f), spread = camera->orthographic ? 1 : distance;
    return vec3(camera->center.u + dot(x, camera->r) / (camera->pixel.u * spread),
                camera->center.v - dot(x, camera->u) / (camera->pixel.v * spread), distance);
}
