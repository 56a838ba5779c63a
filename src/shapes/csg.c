// Union, intersection and difference. A crossing of a part is on the surface of the whole if the
// ray is inside the whole just before it and not just after, or the other way round. Flush faces
// fall within that one step, so they leave no film.
#include "shapes/group.h"

#define LEAST_SLANT 1e-4 // keeps the step short for a ray that grazes

typedef struct {
    Group group;
    CsgOperation operation;
} Csg;

// Which parts hold each of two nearby points.
typedef struct {
    BvhQuery query;
    const Csg *csg;
    Vec3 points[2];
    size_t holders[2];
    bool in_first[2];
    const Shape *first_crossed; // the first written of the parts that hold just one of them
} Probe;

static void probe_part(const void *item, const Ray *ray, BvhQuery *query) {
    (void)ray;
    Probe *probe = (Probe *)query;
    const Shape *part = item;
    bool holds[2];
    for (int i = 0; i < 2; i++) {
        // A probe of one point asks once; otherwise nesting would double the work at each level.
        holds[i] =
            i == 1 && query->t_max == 0 ? holds[0] : part->type->inside(part, probe->points[i]);
        probe->holders[i] += holds[i];
        if (part == probe->csg->group.members[0]) probe->in_first[i] = holds[i];
    }
    if (holds[0] != holds[1] &&
        (!probe->first_crossed || part->order < probe->first_crossed->order)) {
        probe->first_crossed = part;
    }
}

static Probe probe_step(const Csg *csg, const Ray *start, double distance) {
    Probe probe = {.query = {distance, false, probe_part, NULL},
                   .csg = csg,
                   .points = {start->p, ray_at(start, distance)}};
    group_visit(&csg->group, start, &probe.query, NULL);
    return probe;
}

static bool whole_holds(const Probe *probe, int i) {
    switch (probe->csg->operation) {
    case CSG_UNION: return probe->holders[i] > 0;
    case CSG_INTERSECTION: return probe->holders[i] == probe->csg->group.count;
    default: return probe->in_first[i] && probe->holders[i] == 1;
    }
}

static bool inside(const Shape *shape, Vec3 x) {
    const Csg *csg = (const Csg *)shape;
    if (!box_contains(csg->group.solid_box, x)) return false;
    const Probe probe = probe_step(csg, &(Ray){x, vec3(1, 0, 0)}, 0);
    return whole_holds(&probe, 0);
}

// Stands between the parts and the search outside.
typedef struct {
    Search search;
    Search *outer;
    const Csg *csg;
    const Ray *ray;
    const Shape *part; // the one being intersected
} Filter;

static void keep_if_on_surface(Search *search, const Hit *hit) {
    const Filter *filter = (const Filter *)search;
    const Vec3 d = filter->ray->d;
    Surface surface;
    hit_surface(hit, filter->ray, &surface);
    const double slant = dot(surface.normal, d),
                 step = surface.error / max(fabs(slant), LEAST_SLANT);
    const Probe probe =
        probe_step(filter->csg, &(Ray){add_scaled(surface.point, d, -step), d}, 2 * step);
    const bool entering = whole_holds(&probe, 1);
    if (entering == whole_holds(&probe, 0) || probe.first_crossed != filter->part) return;
    if (entering == (slant > 0)) { // a part that is cut away shows its inner side
        surface.normal = negate(surface.normal);
        surface.shading = negate(surface.shading);
    }
    surface.carved = true;
    Hit kept = *hit;
    kept.surface = &surface;
    kept.placed = true;
    pass_hit(filter->outer, &filter->csg->group.shape, &kept);
    search->query.t_max = filter->outer->query.t_max;
}

static void intersect_part(const void *part, const Ray *ray, BvhQuery *query) {
    Filter *filter = (Filter *)query;
    filter->part = part;
    shape_intersect(part, ray, &filter->search);
}

static void intersect(const Shape *shape, const Ray *ray, Search *search) {
    Filter filter = {*search, search, (const Csg *)shape, ray, NULL};
    filter.search.query.visit = intersect_part;
    filter.search.found = keep_if_on_surface;
    filter.search.wants_surface = true;
    group_visit(&filter.csg->group, ray, &filter.search.query, search->counters);
}

static Box bounds(const Shape *shape, Box region, bool solid) {
    (void)region;
    const Group *group = (const Group *)shape;
    return solid ? group->solid_box : box_intersection(group->box, group->solid_box);
}

static const ShapeType TYPES[] = {
    [CSG_UNION] = {"union", .intersect = intersect, .bounds = bounds, .inside = inside,
                   .describe = group_describe},
    [CSG_INTERSECTION] = {"intersection", .intersect = intersect, .bounds = bounds,
                          .inside = inside, .describe = group_describe},
    [CSG_DIFFERENCE] = {"difference", .intersect = intersect, .bounds = bounds, .inside = inside,
                        .describe = group_describe}};

Group *csg_new(Arena *arena, CsgOperation operation, const Shape **parts, size_t count) {
    Group *group = group_new(arena, parts, count, sizeof(Csg), true);
    ((Csg *)group)->operation = operation;
    group->shape.type = &TYPES[operation];
    group->holds_solids = true;
    if (operation == CSG_DIFFERENCE)
        group->solid_box = shape_bounds(parts[0], box_everything(), true);
    // Twice round, since a later part's box may be what bounds an earlier, endless one.
    for (size_t i = 0; operation == CSG_INTERSECTION && i < 2 * count; i++) {
        group->solid_box = shape_bounds(parts[i % count], group->solid_box, true);
    }
    return group;
}
