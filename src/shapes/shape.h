// What every shape can do. A shape reports each place where a ray crosses it to a Search, which
// keeps what it wants: the nearest for an eye ray, any for a shadow ray.
#pragma once

#include "accel/bvh.h"
#include "base/hints.h"
#include "base/report.h"
#include "math/quadratic.h"

#include <stdint.h>

typedef struct Material Material;
typedef struct ShapeType ShapeType;

// The first member of every shape's own struct.
typedef struct {
    const ShapeType *type;
    const Material *material; // NULL takes the enclosing object's
    const char *name;
    uint32_t order; // how many objects were written before it; the lower wins a tie
    uint32_t line;  // in an NFF or OBJ file, else 0; orders the faces of one mesh
} Shape;

// The geometry at a hit.
typedef struct {
    Vec3 point;
    Vec3 normal;  // unit, toward the outside or the front
    Vec3 shading; // the same, unless it is interpolated between vertices
    double error; // the true surface is closer to `point` than this
    // For interpolated normals, the step to the curved surface that they suggest.
    Vec3 bulge;
    struct { // as the shape itself saw it, before any transform
        Ray ray;
        Vec3 normal;
        double t, error;
    } own;
    bool clipped, carved; // a clip, or CSG, may have removed nearer crossings
} Surface;

typedef struct {
    double t;
    const Shape *shape;
    int part; // the shape's own note of which face it was
    uint32_t order;
    bool placed; // the shape was reached through a clip, a transform or CSG
    const Material *material;
    const Shape *owner;     // the outermost instance or mesh around the shape, or NULL
    const Surface *surface; // NULL, unless an enclosing object has worked it out
} Hit;

enum { MAX_SHAPE_TYPES = 24 };

typedef struct {
    uint64_t box_tests;
    struct ShapeCount {
        const ShapeType *type;
        uint64_t tests, hits;
    } shapes[MAX_SHAPE_TYPES];
} Counters;

// A search for the crossings with 0 < t <= query.t_max.
typedef struct Search {
    BvhQuery query;
    void (*found)(struct Search *search, const Hit *hit);
    bool wants_surface;
    Counters *counters; // may be NULL
} Search;

// The arithmetic at a hit, as lines of text.
typedef struct {
    Text text;
    bool verbose;
} Notes;

// A shape that only holds others has no normal, uv or explain: hits belong to what it holds.
struct ShapeType {
    const char *name; // NULL for a shape that only places another
    void (*intersect)(const Shape *shape, const Ray *ray, Search *search);
    // Sets surface->normal, at any length, and adds the shape's own rounding to surface->error.
    void (*normal)(const Shape *shape, const Hit *hit, Surface *surface);
    // A box around the part within `region` of the surface, or of the solid. It may stick out.
    Box (*bounds)(const Shape *shape, Box region, bool solid);
    // NULL if the shape has no inside.
    bool (*inside)(const Shape *shape, Vec3 x);
    // Where an image lies on it. NULL projects the image along the normal.
    Vec2 (*uv)(const Shape *shape, Vec3 x, Vec3 normal);
    void (*describe)(const Shape *shape, Report *report);
    void (*explain)(const Shape *shape, const Surface *surface, Notes *notes);
    // A ray that leaves a convex shape's outside, or either side of a flat one, is gone for good.
    enum { FORM_ANY, FORM_CONVEX, FORM_FLAT } form;
};

// Allocates a shape's struct, of which `size` is the size.
void *shape_new(Arena *arena, const ShapeType *type, size_t size);
Box shape_bounds(const Shape *shape, Box region, bool solid);
// The box around the whole surface.
Box shape_box(const Shape *shape);
// Adds the shape's type and its own facts to the open object of the report.
void shape_describe(const Shape *shape, Report *report);
// Adds an object with the shape's name, its description and its bounds.
void report_shape(Report *report, const Shape *shape);
void report_box(Report *report, const char *key, Box box);
// Its name, or else its type and line.
const char *shape_label(Arena *arena, const Shape *shape);
void hit_surface(const Hit *hit, const Ray *ray, Surface *surface);

struct ShapeCount *count_for(Counters *counters, const ShapeType *type);

static inline void shape_intersect(const Shape *shape, const Ray *ray, Search *search) {
    if (search->counters) count_for(search->counters, shape->type)->tests++;
    shape->type->intersect(shape, ray, search);
}

static inline bool search_wants(const Search *search, double t) {
    return t > 0 && t <= search->query.t_max && t < INFINITY;
}

// Hands the search a hit that `shape` has found, on itself or on a shape that it holds.
static inline void pass_hit(Search *search, const Shape *shape, const Hit *hit) {
    if (search->counters) count_for(search->counters, shape->type)->hits++;
    search->found(search, hit);
}

// Tells the search of a crossing, if it lies within the search's range.
static inline void report_hit(Search *search, const Shape *shape, double t, int part) {
    if (!search_wants(search, t)) return;
    pass_hit(search, shape,
             &(Hit){t, shape, part, shape->order, false, shape->material, NULL, NULL});
}

static inline Vec3 own_point(const Surface *surface) {
    return ray_at(&surface->own.ray, surface->own.t);
}
