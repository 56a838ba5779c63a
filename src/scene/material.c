#include "scene/material.h"

#include "shapes/primitives.h"

const Material DEFAULT_MATERIAL = {
    .color = {{0.8, 0.8, 0.8}}, .diffuse = 1, .shininess = 50, .ior = 1.5, .tint = {{1, 1, 1}}};

static bool is_odd(double whole) { return floor(whole / 2) != whole / 2; }

// The distance to a line is measured along the surface, so that lines are equally wide everywhere,
// and a face that lies in a wall of the lattice is not one big line.
static bool on_grid_line(const Texture *texture, Vec3 x, Vec3 n) {
    for (int k = 0; k < 3; k++) {
        const double to_wall = fabs(x.at[k] - texture->size * round(x.at[k] / texture->size));
        const double sine = length(across(axis_vector(k), n));
        if (sine > sqrt(ROUNDING) && to_wall < texture->width / 2 * sine) return true;
    }
    return false;
}

// Bilinear between the four nearest texels, in linear light. The picture repeats, but is not
// blended across its border, so that one side does not bleed into the other.
static Color filtered(const Picture *picture, Vec2 uv) {
    if (!isfinite(uv.u + uv.v)) uv = (Vec2){0, 0};
    const double x = (uv.u - floor(uv.u)) * picture->image.width - 0.5;
    const double y = (1 - (uv.v - floor(uv.v))) * picture->image.height - 0.5;
    Color texels[4];
    for (int i = 0; i < 4; i++) {
        const uint8_t *rgb =
            image_nearest(&picture->image, (int)floor(x) + i % 2, (int)floor(y) + i / 2);
        texels[i] = vec3(picture->light[rgb[0]], picture->light[rgb[1]], picture->light[rgb[2]]);
    }
    return mix(mix(texels[0], texels[1], x - floor(x)), mix(texels[2], texels[3], x - floor(x)),
               y - floor(y));
}

NOT_INLINED Color texture_color(const Texture *texture, const Shape *shape,
                                const Surface *surface) {
    const Vec3 x = own_point(surface), n = surface->own.normal;
    if (texture->type == TEXTURE_IMAGE) {
        const Vec2 uv = shape->type->uv ? shape->type->uv(shape, x, n) : face_uv(x, n);
        return mul(texture->colors[0],
                   filtered(texture->picture, (Vec2){uv.u / texture->size, uv.v / texture->size}));
    }
    // A surface that lies on a cell boundary would fall to either side as rounding has it.
    // Adding the error bound puts all of it on the upper side.
    const Vec3 nudged = add(x, splat(surface->own.error)), cell = scale(nudged, 1 / texture->size);
    switch (texture->type) {
    case TEXTURE_GRID: return texture->colors[on_grid_line(texture, nudged, n)];
    case TEXTURE_STRIPES: return texture->colors[is_odd(floor(cell.at[texture->axis]))];
    default: return texture->colors[is_odd(floor(cell.x) + floor(cell.y) + floor(cell.z))];
    }
}
