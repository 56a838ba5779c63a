// One thread's view of a scene: what the shader asks, and what it tells those who explain it.
#pragma once

#include "scene/scene.h"

typedef enum { RAY_EYE, RAY_REFLECT, RAY_REFRACT, RAY_SHADOW, RAY_KINDS } RayKind;

// A ray's place in its tree.
typedef struct {
    RayKind kind;
    int depth;           // 1 for the eye ray
    double weight;       // its share of the pixel
    const Surface *from; // NULL for the eye ray
} Path;

typedef struct {
    uint64_t rays[RAY_KINDS], eye_hits;
    uint64_t cut_short; // eye rays that lost much of their light to the limit on depth
    Counters tests;     // only if the settings ask for them
} RayCounts;

// For experiments: changes what the shader is told. Both functions are NULL in a plain render.
typedef struct {
    void (*surface)(void *context, Surface *at, int depth);
    void (*light)(void *context, Illumination *light);
    void *context;
} Editor;

enum { REMEMBERED_BLOCKERS = 64 };

typedef struct Tracer {
    const Scene *scene;
    // The shader's trace(), wrapped so as to count or to record each ray.
    Color (*trace)(struct Tracer *tracer, const Ray *ray, const Path *path);
    Search search;
    Random random;
    int depth;      // of the ray whose hit is being lit
    int tree_rays;  // traced so far for the current eye ray
    double cut_off; // the weight of its rays that were too deep
    RayCounts counts;
    // Neighbouring shadow rays are often stopped by the same shape, so it is tried first.
    const Shape *blockers[REMEMBERED_BLOCKERS];
    struct Beams *beams;    // NULL, unless whole tiles are being rendered
    const Members *in_view; // all that the current eye ray could hit
    Editor editor;
    Illumination samples[MAX_SAMPLE_GRID * MAX_SAMPLE_GRID]; // of the light being added
    bool way_is_clear;
    const Members *in_the_way; // all that could stand between it and the surface
    struct RayRecord *record;  // NULL, unless the rays are being recorded
} Tracer;

// hit.c. Whether the ray hits anything, and if so the surface that it sees.
bool nearest_hit(Tracer *tracer, const Ray *ray, const Path *path, Surface *at);
Color background(const Scene *scene, Vec3 d, RayKind kind);
// The ray that leaves a surface on the side that was seen, and the one that goes through it.
Ray ray_from(const Surface *at, Vec3 d);
Ray ray_through(const Surface *at, Vec3 d);

// beams.c. It is NULL for a scene that has no tree, and when each ray's own tests are counted.
struct Beams *beams_new(Arena *arena, const Scene *scene);
// All that a pixel's eye rays could hit, and all that could stand between a surface and a light.
const Members *members_in_pixel(Tracer *tracer, int x, int y);
const Members *members_toward(Tracer *tracer, const Surface *at, const Light *light);

// shadow.c. What one sample of a light would send to a surface, and V, the share that arrives.
const Illumination *sample_light(Tracer *tracer, const Light *light, int i, const Surface *at);
Color visibility(Tracer *tracer, const Surface *at, const Illumination *light);

// Just off the surface, by the bound on its rounding: `side` is 1 for the ray's side, or -1.
// Moving along the ray as well keeps a point in a corner clear of the other wall.
static inline Vec3 leave_surface(const Surface *at, double side) {
    return add_scaled(at->x, sub(at->face, at->d), side * at->error);
}

// How the light at a surface is shared between the mirrored and the refracted ray.
typedef struct {
    Color reflect, transmit;
    double cos_in, cos_out;
    bool refracts;
    Vec3 refracted;
} Bounce;

// lecture/shader.c
Color trace(Tracer *tracer, const Ray *ray, const Path *path);
Vec3 mirrored(Vec3 d, Vec3 n);
Color unlit_terms(const Scene *scene, const Surface *at);
Color diffuse_term(const Surface *at, Vec3 l);
double highlight_cosine(Highlight highlight, const Surface *at, Vec3 l);
Color specular_term(Highlight highlight, const Surface *at, Vec3 l);
Bounce snell(const Surface *at);

// The tree of rays that the shader's questions leave behind, for those who explain a pixel.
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
// What the search found on the way to a light.
RARELY void record_shadow(RayRecord *shadow, const Search *search, const Ray *ray, Color V);
