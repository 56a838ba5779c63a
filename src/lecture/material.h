// What a surface is made of: the weights of the terms in shader.c's formula.
#pragma once

#include "math/color.h"

#include <stdbool.h>

typedef struct {
    Color color;
    double diffuse;
    Color specular;
    double shininess;
    Color reflect;
    double transmit;
    double ior; // the index of refraction: the inside's over the outside's
    Color tint; // multiplies what is transmitted
    Color emission;

    bool fresnel;     // more is mirrored at grazing angles
    bool has_ambient; // then `ambient` replaces diffuse x color in the ambient term
    Color ambient;
    const struct Texture *texture; // if not NULL, the world takes the colour from this
    const char *name;              // NULL if it has none
} Material;

static inline bool is_opaque(const Material *material) { return material->transmit == 0; }
