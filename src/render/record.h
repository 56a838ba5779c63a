// The tree of rays that the shader leaves behind when `rt trace` listens.
#pragma once

#include "render/optics.h"

// A ray's place in its tree.
typedef struct {
    RayKind kind;
    int depth;
    double weight; // its share of the pixel
} Path;

typedef struct {
    size_t index; // of the light
    Illumination light;
    double n_dot_l, m_dot_l;
    Color V, diffuse;
    double specular;
} LightTerms;

typedef struct RayRecord {
    Arena *arena;
    struct RayRecord *parent, *first_child, *last_child, *next;
    Path path;
    Ray ray;
    bool traced; // else it was too deep or too weak, or its light was behind the surface
    Color share; // of L that its parent takes
    Color L;

    // For a shadow ray, the contact is its blocker, or else the nearest glass.
    bool has_contact, blocked;
    Contact contact;
    Point at;
    Color unlit; // emission and ambient
    Bounce bounce;
    LightTerms terms;
} RayRecord;

// Adds a child to tracer->record and makes it current, until record_end().
RARELY void record_begin(Tracer *tracer, const Ray *ray, Path path);
RARELY void record_end(Tracer *tracer, bool traced, Color share, Color L);
// The same pair, for a light and its shadow ray.
RARELY void record_light(Tracer *tracer, size_t index, Illumination light, double n_dot_l);
RARELY void record_terms(Tracer *tracer, Color V, Color diffuse, double specular, Color L);
RARELY void record_hit(RayRecord *record, const Contact *contact, bool flush, const Point *at,
                       Color unlit);
RARELY void record_crossing(RayRecord *record, const Hit *hit);
