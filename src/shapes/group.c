// Many shapes as one.
#include "shapes/group.h"

enum { FEW_PARTS = 3 }; // of a CSG object, which are quicker to try than to look up

void group_visit(const Group *group, const Ray *ray, BvhQuery *query, Counters *counters) {
    for (size_t i = 0; i < group->loose_count && query->t_max >= 0; i++) {
        if (group->loose[i] != query->skip) query->visit(group->loose[i], ray, query);
    }
    if (!group->bvh || query->t_max < 0) return;
    const size_t boxes = bvh_traverse(group->bvh, ray, query);
    if (counters) counters->box_tests += boxes;
}

static void intersect_member(const void *member, const Ray *ray, BvhQuery *query) {
    shape_intersect(member, ray, (Search *)query);
}

void group_intersect(const Group *group, const Ray *ray, Search *search) {
    const BvhQuery outer = search->query;
    search->query.visit = intersect_member;
    group_visit(group, ray, &search->query, search->counters);
    search->query.visit = outer.visit;
}

static void intersect(const Shape *shape, const Ray *ray, Search *search) {
    group_intersect((const Group *)shape, ray, search);
}

static Box bounds(const Shape *shape, Box region, bool solid) {
    (void)region;
    const Group *group = (const Group *)shape;
    return solid ? group->solid_box : group->box;
}

static bool inside(const Shape *shape, Vec3 x) {
    const Group *group = (const Group *)shape;
    if (!box_contains(group->solid_box, x)) return false;
    for (size_t i = 0; i < group->count; i++) {
        if (group->members[i]->type->inside(group->members[i], x)) return true;
    }
    return false;
}

void group_describe(const Shape *shape, Report *report) {
    const Group *group = (const Group *)shape;
    report_begin_list(report, "objects");
    for (size_t i = 0; i < group->count; i++) report_shape(report, group->members[i]);
    report_end_list(report);
}

static const ShapeType GROUP = {"group", .intersect = intersect, .bounds = bounds,
                                .describe = group_describe};
static const ShapeType SOLID_GROUP = {"group", .intersect = intersect, .bounds = bounds,
                                      .inside = inside, .describe = group_describe};

Group *group_new(Arena *arena, const Shape **members, size_t count, size_t size, bool is_part) {
    Group *group = shape_new(arena, is_part ? &SOLID_GROUP : &GROUP, size);
    group->members = group->loose = members;
    group->count = group->loose_count = count;
    group->box = group->solid_box = box_empty();
    for (size_t i = 0; i < count; i++) {
        group->box = box_union(group->box, shape_box(members[i]));
        if (!members[i]->type->inside) group->shape.type = &GROUP;
        if (group->shape.type == &GROUP) continue;
        group->solid_box =
            box_union(group->solid_box, shape_bounds(members[i], box_everything(), true));
    }
    return group;
}

static void describe_mesh(const Shape *shape, Report *report) {
    report_string(report, "file", shape->name);
    report_number(report, "faces", (double)((const Group *)shape)->count);
}

Group *mesh_new(Arena *arena, const Shape **faces, size_t count) {
    static const ShapeType MESH = {"mesh", .intersect = intersect, .bounds = bounds,
                                   .describe = describe_mesh};
    Group *mesh = group_new(arena, faces, count, sizeof(Group), false);
    mesh->shape.type = &MESH;
    return mesh;
}

static Box member_box(const void *member, const void *context) {
    const Group *group = context;
    if (!group->holds_solids) return shape_box(member);
    return shape_bounds(member, box_padded(group->solid_box), true);
}

void group_build(Arena *arena, Group *group, Simd simd, int threads) {
    if (group->holds_solids && group->count <= FEW_PARTS) return;
    const void **bounded = arena_resize(arena, NULL, group->count * sizeof(void *));
    LIST(const Shape *) loose = {0};
    size_t count = 0;
    for (size_t i = 0; i < group->count; i++) {
        const Box box = member_box(group->members[i], group);
        if (box_is_empty(box)) continue;
        if (box_magnitude(box) < BVH_REACH) {
            bounded[count++] = group->members[i];
        } else {
            PUSH(arena, loose, group->members[i]);
        }
    }
    if (count)
        group->bvh =
            bvh_build(arena, &(BvhInput){bounded, count, member_box, group}, simd, threads);
    group->loose = loose.items;
    group->loose_count = loose.count;
    arena_release(arena, bounded);
}
