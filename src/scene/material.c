#include "scene/material.h"
#include "shapes/simple/simple.h"

const Material DEFAULT_MATERIAL = {
    .color = {0.8, 0.8, 0.8}, .diffuse = 1, .shininess = 50, .ior = 1.5, .tint = {1, 1, 1}};

static bool is_odd(double whole) { return floor(whole / 2) != whole / 2; }

// The distance to a line is measured along the surface, so that lines are equally wide everywhere,
// and a face that lies in a wall of the lattice is not one big line.
static bool on_grid_line(const Texture *texture, Vec3 x, Vec3 n) {
    for (int k = 0; k < 3; k++) {
        const double to_wall =
            fabs(coord(x, k) - texture->size * floor(coord(x, k) / texture->size + 0.5));
        if (to_wall >= texture->width / 2) continue;
        const double sine = length(across(axis_vector(k), n));
        if (sine > SQRT_ROUNDING && to_wall < texture->width / 2 * sine) return true;
    }
    return false;
}

static Color texel(const Texture *texture, double x, double y) {
    const uint8_t *rgb = image_nearest(texture->image, (int)floor(x), (int)floor(y));
    return vec3(texture->light[rgb[0]], texture->light[rgb[1]], texture->light[rgb[2]]);
}

// Bilinear between the four nearest texels, in linear light. The picture repeats, but is not
// blended across its border, so that one side does not bleed into the other.
static Color filtered(const Texture *texture, double u, double v) {
    if (!isfinite(u + v)) u = v = 0;
    double x = (u - floor(u)) * texture->image->width;
    double y = (1 - (v - floor(v))) * texture->image->height;
    if (texture->nearest) return texel(texture, x, y);
    x -= 0.5;
    y -= 0.5;
    const double left = floor(x), top = floor(y);
    return mix(mix(texel(texture, left, top), texel(texture, left + 1, top), x - left),
               mix(texel(texture, left, top + 1), texel(texture, left + 1, top + 1), x - left),
               y - top);
}

static Color image_color(const Texture *texture, const Hit *hit, Vec3 x, Vec3 n) {
    const Shape *shape = hit->shape;
    const Cone *capped = texture->flat_caps && hit->face != CONE_SIDE ? as_cone(shape) : NULL;
    const Vec2 uv = capped            ? cone_cap_uv(capped, x, n)
                    : shape->type->uv ? shape->type->uv(shape, x, n)
                                      : face_uv(x, n);
    const double u = texture->repeat.u * uv.u / texture->size + texture->offset.u;
    const double v = texture->repeat.v * uv.v / texture->size + texture->offset.v;
    return add(mul(texture->colors[0], filtered(texture, u, v)), texture->colors[1]);
}

NOT_INLINED Color texture_color(const Texture *texture, const Surface *surface) {
    const Vec3 x = own_point(surface), n = surface->own.outward;
    if (texture->type == TEXTURE_IMAGE) return image_color(texture, &surface->hit, x, n);
    // A surface that lies on a cell boundary would fall to either side as rounding has it.
    // Adding the error bound puts all of it on the upper side.
    const Vec3 nudged = add(x, splat(surface->own.error)), cell = scale(nudged, 1 / texture->size);
    switch (texture->type) {
    case TEXTURE_GRID: return texture->colors[on_grid_line(texture, nudged, n)];
    case TEXTURE_STRIPES: return texture->colors[is_odd(floor(coord(cell, texture->axis)))];
    default: return texture->colors[is_odd(floor(cell.x) + floor(cell.y) + floor(cell.z))];
    }
}
