// What all kinds of shape share, besides their vtable.
#pragma once

#include "base/base.h"
#include "lecture/shape.h"

// The shape's own bounds, padded against rounding and cut to the region.
Box shape_bounds(const Shape *shape, Box region, bool solid);
// The box around the whole surface.
Box shape_box(const Shape *shape);

// The normal's longitude and latitude, with the middle of the map facing +z and north at +y.
Vec2 globe_uv(const Shape *shape, Vec3 x, Vec3 n);
// Rightward and upward, as seen from the front of a face with unit normal `n`.
Vec2 face_uv(Vec3 x, Vec3 n);

// A crossing that a search has kept.
typedef struct {
    double t;
    double own_t;        // along the ray as the shape itself saw it, before any transform
    const Shape *shape;  // a primitive
    const Shape *behind; // the largest shape that lies wholly behind the surface here, or NULL
    const Material *material;
    uint32_t order; // among all objects, counting the copies that instances make
    int frame;      // the innermost transform around the shape: see Search
    int face;
    // The rest is for CSG.
    bool enters;   // the solid lies after it
    bool of_first; // it belongs to the first part
    bool hidden;   // it bounds the solid but is not drawn, like the wall of a clip
    bool flipped;  // the solid lies on the side that the shape's normal points to
    bool carved;   // other crossings of the shape may have been cut away
} Hit;

// All that is known at a hit.
struct Surface {
    Vec3 x;
    Vec3 d;    // the way the ray came
    Vec3 face; // the true unit normal, turned toward the ray
    Vec3 n;    // the same for shading, which differs where it is blended between vertices
    const Material *material;
    Color color; // the material's, or its texture's
    Color tint;  // of what is transmitted
    double eta;  // the index on the ray's side over the index beyond

    bool leaving; // the ray comes from the inside, or from the back
    bool blended;
    Vec3 bulge;        // if blended, the step to the curved surface that the normals suggest
    double coarseness; // and 1 - cos of the widest angle between the face and a vertex's normal
    double error;      // the true surface is closer to x than this

    Hit hit;
    const Shape *owner; // the outermost instance or mesh around the shape, or NULL
    bool clipped;       // a clip may have removed nearer crossings
    struct {            // as the shape itself saw it, before any transform
        Ray ray;
        Vec3 outward;
        double error;
    } own;
    struct { // where several surfaces are flush, a refracted ray goes on to the next of them
        const Ray *found_by;
        size_t next; // 0 if none is left
    } layers;
};

static inline Vec3 own_point(const Surface *at) { return ray_at(&at->own.ray, at->hit.own_t); }

// A shape that a ray cannot meet again if it leaves on the side that was seen, or goes through.
static inline const Shape *left_behind(const Surface *at, bool through) {
    const bool is_flat = at->hit.shape->type->form >= FORM_FLAT && !at->hit.carved;
    return at->leaving == through || is_flat ? at->hit.behind : NULL;
}
