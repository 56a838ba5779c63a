#pragma once

#include "image/image.h"
#include "shapes/shape.h"

#define TEXTURE_NAMES "checker|stripes|grid|image"
typedef enum { TEXTURE_CHECKER, TEXTURE_STRIPES, TEXTURE_GRID, TEXTURE_IMAGE } TextureType;

// An sRGB picture, with the light that each byte stands for.
typedef struct {
    Image image;
    double light[256];
} Picture;

typedef struct {
    TextureType type;
    Color colors[2]; // an image is multiplied by the first
    double size;     // of a cell, or of one copy of the image
    double width;    // of a grid's lines
    int axis;        // along which stripes alternate
    const Picture *picture;
} Texture;

struct Material {
    Color color;
    const Texture *texture; // replaces the colour, unless it is NULL
    double diffuse, specular, shininess, reflect, transmit, ior;
    Color emission;
    Color tint; // multiplies what is transmitted
    bool fresnel;
};

extern const Material DEFAULT_MATERIAL;

static inline const Material *hit_material(const Hit *hit) {
    return hit->material ? hit->material : &DEFAULT_MATERIAL;
}

Color texture_color(const Texture *texture, const Shape *shape, const Surface *surface);
