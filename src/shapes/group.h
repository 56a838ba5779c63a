// Shapes made of other shapes.
#pragma once

#include "math/matrix.h"
#include "shapes/shape.h"

typedef struct Group {
    Shape shape;
    const Shape **members; // as written
    size_t count;
    Box box, solid_box;
    bool holds_solids; // members are found by the boxes of their solids, not of their surfaces
    // What a ray tests: the tree, if one was built, and the members that are not in it.
    const Bvh *bvh;
    const Shape **loose;
    size_t loose_count;
    struct Group *older; // the scene's chain of groups, for building their trees
} Group;

// Keeps `members`. `size` is sizeof(Group), or that of a struct which begins with one.
// Only a group that `is_part` of something, and holds nothing but solids, has an inside.
Group *group_new(Arena *arena, const Shape **members, size_t count, size_t size, bool is_part);
void group_build(Arena *arena, Group *group, Simd simd, int threads);
void group_intersect(const Group *group, const Ray *ray, Search *search);
void group_describe(const Shape *shape, Report *report);
// Calls query->visit for each member that the ray may touch.
void group_visit(const Group *group, const Ray *ray, BvhQuery *query, Counters *counters);

typedef enum { CSG_UNION, CSG_INTERSECTION, CSG_DIFFERENCE } CsgOperation;

// Every part must have an inside.
Group *csg_new(Arena *arena, CsgOperation operation, const Shape **parts, size_t count);

// A group of faces, named after its file.
Group *mesh_new(Arena *arena, const Shape **faces, size_t count);

// An instance or a mesh shares its inner shape with other objects. It lends its material to the
// parts that have none, and their order counts from its own.
typedef enum { PLACE_OWN, PLACE_INSTANCE, PLACE_MESH } Sharing;

typedef struct {
    Box clip;
    Mat4 to_world;
    Sharing sharing;
} Placement;

// `inner`, clipped and then transformed.
Shape *placed_new(Arena *arena, const Shape *inner, const Placement *placement);
