// Shapes made of other shapes.
#pragma once

#include "math/matrix.h"
#include "shapes/search.h"

typedef enum { CSG_UNION, CSG_INTERSECTION, CSG_DIFFERENCE } CsgOperation;

typedef struct Group {
    Shape shape;
    const Shape **parts; // as written
    size_t count;
    Members members; // the same, arranged for a ray to search
    Box box, solid_box;
    bool is_csg;            // so parts are found by the boxes of their solids, not their surfaces
    CsgOperation operation; // a plain group within CSG is a union
} Group;

extern const ShapeType MESH; // a group of faces, named after its file

// group.c. `is_part` says that it may end up in CSG, so that a group of solids needs an inside.
Group *group_new(Arena *arena, const Shape **parts, size_t count, bool is_part);
// Turns a group of solids into CSG.
Shape *csg_of(Group *group, CsgOperation operation);
void group_build(Arena *arena, Group *group, Simd simd, int threads);

// csg.c. These work on the search's hits from number `first` on.
void csg_search(const Shape *shape, const Ray *ray, Search *search);
// Adds the places where the ray enters and leaves a solid, and says whether it starts inside.
bool add_boundary(Search *search, const Shape *solid, const Ray *ray);

typedef struct {
    CsgOperation operation;
    int parts, count, in_first; // how many there are, and hold the ray; whether the first does
} Holders;

// Turns the parts' boundaries into what the search wants of their whole's.
void combine_parts(Search *search, size_t first, const Shape *whole, Holders held, const Ray *ray);

// An instance or a mesh shares its inner shape with other objects. It lends its material to the
// parts that have none, and their order counts from its own.
typedef enum { PLACE_OWN, PLACE_INSTANCE, PLACE_MESH } Sharing;

typedef struct {
    Box clip;
    Mat4 to_world;
    Sharing sharing;
} Placement;

typedef struct Placed {
    Shape shape;
    const Shape *inner;
    Mat4 to_own;
    Vec3 origin;    // of the own frame, in the world
    double stretch; // of every direction, on the way in; 0 if they differ
    bool clipped, only_moves;
    const Shape *walls; // the clip as a solid box, if it clips a solid
    Box own_box;        // around what the clip leaves of the surface
    Placement how;
} Placed;

// placed.c: `inner`, clipped and then transformed. Its type has no name.
Shape *placed_new(Arena *arena, const Shape *inner, const Placement *placement);
