#pragma once

#include "math/vec.h"

#define LIGHT_NAMES "point|directional|spot|area"
typedef enum { LIGHT_POINT, LIGHT_DIRECTIONAL, LIGHT_SPOT, LIGHT_AREA } LightType;

typedef struct {
    LightType type;
    Color I;
    Vec3 position;
    Vec3 direction;              // unit: the way the light travels
    Vec3 falloff;                // (c0, c1, c2), for 1 / (c0 + c1 d + c2 d^2); 0 for none
    bool capped;                 // so that factor is at most 1
    bool fades_by_angle;         // between a spot's two cones, and not by the angle's cosine
    double cos_inner, cos_outer; // a spot is full within one cone and dark outside the other
    Vec3 edges[2];               // of an area light, a parallelogram centred on its position
    int grid;                    // it is sampled at grid x grid points; 1 for the other types
} Light;

// The light that one sample sends to a point, if nothing is in the way.
typedef struct {
    const Light *source;
    Vec3 l; // unit, toward the light
    double distance;
    Color I;
} Illumination;

// Fills in grid x grid samples.
void light_samples(const Light *light, Vec3 x, Random *random, Illumination *samples);
double light_falloff(const Light *light, double d);
