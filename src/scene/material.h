#pragma once

#include "image/image.h"
#include "shapes/shapes.h"

#define TEXTURE_NAMES "checker|stripes|grid|image"
typedef enum { TEXTURE_CHECKER, TEXTURE_STRIPES, TEXTURE_GRID, TEXTURE_IMAGE } TextureType;

typedef struct {
    TextureType type;
    Color colors[2]; // an image gives colors[0] x texel + colors[1]
    double size;     // of a cell, or of one copy of the image
    double width;    // of a grid's lines
    int axis;        // along which stripes alternate
    const Image *image;
    const double *light; // that each of the image's 256 bytes stands for
    Vec2 repeat, offset; // the image is read at repeat x (u, v) / size + offset
    bool nearest;        // texel, and not a blend of four
    bool flat_caps;      // on a cylinder or a cone
} Texture;

struct Material {
    const char *name; // NULL if it has none
    Color color;
    const Texture *texture; // replaces the colour, unless it is NULL
    double diffuse, shininess, transmit, ior;
    bool fresnel, has_ambient;
    Color specular, reflect, emission;
    Color ambient; // if it has one, it replaces diffuse x color in the ambient term
    Color tint;    // multiplies what is transmitted
};

extern const Material DEFAULT_MATERIAL;

Color texture_color(const Surface *at);
