// The tree of rays that the shader's questions leave behind, for those who explain a pixel.
#pragma once

#include "tracer/tracer.h"

typedef struct RayRecord {
    Arena *arena;
    struct RayRecord *parent, *first_child, *last_child, *next;
    int number, *count; // of this ray, from 1, and of all so far
    Path path;
    Ray ray;
    bool traced; // else it was too deep or too weak, or its light was behind the surface
    Color L;

    // A shadow ray's surface is its blocker's, or else that of the nearest glass.
    bool has_surface, blocked;
    bool flush; // with the surface that the ray has just crossed
    Surface at;
    Illumination light; // for a shadow ray
    Color V;
} RayRecord;

// Each adds a child to the record.
RARELY RayRecord *record_ray(RayRecord *parent, const Ray *ray, const Path *path);
RARELY void record_light(RayRecord *parent, Illumination light);

RARELY void record_surface(RayRecord *record, const Surface *at, bool flush);
// What the search found on the way to the light that was last recorded.
RARELY void record_shadow(RayRecord *parent, const Search *search, const Ray *ray, Color V);
