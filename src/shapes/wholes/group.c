// Making groups, meshes and CSG objects, with their boxes and their trees.
#include "shapes/wholes/wholes.h"

static void search(const Shape *shape, const Ray *ray, Search *search) {
    if (search->goal == FIND_BOUNDARY)
        csg_search(shape, ray, search);
    else
        search_members(search, &((const Group *)shape)->members, ray);
}

static Box bounds(const Shape *shape, UNUSED Box region, bool solid) {
    const Group *group = (const Group *)shape;
    if (solid) return group->solid_box;
    return group->is_csg ? box_intersection(group->box, group->solid_box) : group->box;
}

const ShapeType MESH = {"mesh", .search = search, .bounds = bounds};
static const ShapeType GROUP = {"group", .search = search, .bounds = bounds};
static const ShapeType SOLIDS = {"group", .search = search, .bounds = bounds, .is_solid = true};
static const ShapeType CSG_TYPES[] = {
    {"union", .search = csg_search, .bounds = bounds, .is_solid = true},
    {"intersection", .search = csg_search, .bounds = bounds, .is_solid = true},
    {"difference", .search = csg_search, .bounds = bounds, .is_solid = true}};

Group *group_new(Arena *arena, const Shape **parts, size_t count, bool is_part) {
    Group *group = NEW(arena, Group);
    *group = (Group){
        {.type = is_part ? &SOLIDS : &GROUP}, parts, count, .members = {parts, count, NULL}};
    group->box = group->solid_box = box_empty();
    for (size_t i = 0; i < count; i++) {
        group->box = box_union(group->box, shape_box(parts[i]));
        if (!parts[i]->type->is_solid) group->shape.type = &GROUP;
        if (group->shape.type == &GROUP) continue;
        group->solid_box = box_union(group->solid_box, shape_bounds(parts[i], EVERYWHERE, true));
    }
    return group;
}

Shape *csg_of(Group *group, CsgOperation operation) {
    const Shape **parts = group->parts;
    const size_t count = group->count;
    group->shape.type = &CSG_TYPES[operation];
    group->operation = operation;
    group->is_csg = true;
    // The first part of an intersection or a difference is always tried, so it is not a member.
    if (operation != CSG_UNION) group->members = (Members){parts + 1, count - 1, NULL};
    if (operation == CSG_DIFFERENCE) group->solid_box = shape_bounds(parts[0], EVERYWHERE, true);
    // Twice round, since a later part's box may be what bounds an earlier, endless one.
    for (size_t i = 0; operation == CSG_INTERSECTION && i < 2 * count; i++)
        group->solid_box = shape_bounds(parts[i % count], group->solid_box, true);
    return &group->shape;
}

// In CSG a part counts wherever the ray is inside it, and not only at its surface.
static Box part_box(const void *member, const void *context) {
    const Group *group = context;
    if (!group->shape.type->is_solid) return shape_box(member);
    const Box solid = shape_bounds(member, box_padded(group->solid_box), true);
    return group->is_csg ? solid : box_union(solid, shape_box(member));
}

void group_build(Arena *arena, Group *group, Simd simd, int threads) {
    if (group->is_csg && group->count <= FEW_PARTS) return;
    const Members all = group->members;
    const void **boxed = arena_resize(arena, NULL, all.loose_count * sizeof(void *));
    LIST(const Shape *) loose = {0};
    size_t count = 0;
    for (size_t i = 0; i < all.loose_count; i++) {
        const Box box = part_box(all.loose[i], group);
        if (box_is_empty(box)) continue;
        if (box_magnitude(box) < BVH_REACH)
            boxed[count++] = all.loose[i];
        else
            PUSH(arena, loose, all.loose[i]);
    }
    group->members = (Members){loose.items, loose.count, NULL};
    if (count) group->members.bvh = bvh_build(arena, boxed, count, part_box, group, simd, threads);
    arena_release(arena, boxed);
}
