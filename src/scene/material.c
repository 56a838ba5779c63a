#include "scene/material.h"
#include "shapes/simple/simple.h"

const Material DEFAULT_MATERIAL = {
    .color = {0.8, 0.8, 0.8}, .diffuse = 1, .shininess = 50, .ior = 1.5, .tint = {1, 1, 1}};

static bool is_odd(double whole) { return floor(whole / 2) != whole / 2; }

// The distance to a line is measured along the surface, so that lines are equally wide everywhere,
// and a face that lies in a wall of the lattice is not one big line.
static bool on_grid_line(const Texture *map, Vec3 x, Vec3 n) {
    for (int k = 0; k < 3; k++) {
        const double to_wall = fabs(coord(x, k) - map->size * floor(coord(x, k) / map->size + 0.5));
        if (to_wall >= map->width / 2) continue;
        const double sine = length(across(axis_vector(k), n));
        if (sine > SQRT_ROUNDING && to_wall < map->width / 2 * sine) return true;
    }
    return false;
}

static Color texel(const Texture *map, double x, double y) {
    const uint8_t *rgb = image_nearest(map->image, (int)floor(x), (int)floor(y));
    return vec3(map->light[rgb[0]], map->light[rgb[1]], map->light[rgb[2]]);
}

// Bilinear between the four nearest texels, in linear light. The picture repeats, but is not
// blended across its border, so that one side does not bleed into the other.
static Color filtered(const Texture *map, double u, double v) {
    if (!isfinite(u + v)) u = v = 0;
    double x = (u - floor(u)) * map->image->width;
    double y = (1 - (v - floor(v))) * map->image->height;
    if (map->nearest) return texel(map, x, y);
    x -= 0.5;
    y -= 0.5;
    const double left = floor(x), top = floor(y);
    return mix(mix(texel(map, left, top), texel(map, left + 1, top), x - left),
               mix(texel(map, left, top + 1), texel(map, left + 1, top + 1), x - left), y - top);
}

static Color image_color(const Texture *map, const Hit *hit, Vec3 x, Vec3 n) {
    const Shape *shape = hit->shape;
    const Cone *capped = map->flat_caps && hit->face != CONE_SIDE ? as_cone(shape) : NULL;
    const Vec2 uv = capped            ? cone_cap_uv(capped, x, n)
                    : shape->type->uv ? shape->type->uv(shape, x, n)
                                      : face_uv(x, n);
    const double u = map->repeat.u * uv.u / map->size + map->offset.u;
    const double v = map->repeat.v * uv.v / map->size + map->offset.v;
    return add(mul(map->colors[0], filtered(map, u, v)), map->colors[1]);
}

NOT_INLINED Color texture_color(const Surface *at) {
    const Texture *map = at->material->texture;
    const Vec3 x = own_point(at), n = at->own.outward;
    if (map->type == TEXTURE_IMAGE) return image_color(map, &at->hit, x, n);
    // A surface that lies on a cell boundary would fall to either side as rounding has it.
    // Adding the error bound puts all of it on the upper side.
    const Vec3 nudged = add(x, splat(at->own.error)), cell = scale(nudged, 1 / map->size);
    switch (map->type) {
    case TEXTURE_GRID: return map->colors[on_grid_line(map, nudged, n)];
    case TEXTURE_STRIPES: return map->colors[is_odd(floor(coord(cell, map->axis)))];
    default: return map->colors[is_odd(floor(cell.x) + floor(cell.y) + floor(cell.z))];
    }
}
