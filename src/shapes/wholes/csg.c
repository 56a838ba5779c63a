// Union, intersection and difference, by intervals along the ray. Each part says where the ray
// enters and leaves it. Walking through those places in order, the whole has a surface
// wherever the ray goes from outside the whole to inside, or back. Flush faces are taken in one
// step, so they leave no film.
#include "shapes/wholes/wholes.h"

bool add_boundary(Search *search, const Shape *solid, const Ray *ray) {
    if (solid->type->search) {
        search->starts_inside = false;
        solid->type->search(solid, ray, search);
        return search->starts_inside;
    }
    const Crossings crossings = solid->type->intersect(solid, ray);
    const double behind = search->looks_back ? -2 * just_past(ray, 0) : 0;
    bool inside = crossings.starts_inside, starts_inside = inside;
    for (int i = 0; i < crossings.count && solid->type->form != FORM_FILM; i++) {
        const double t = crossings.t[i];
        inside = !inside;
        if (t < behind)
            starts_inside = inside;
        else if (t < INFINITY)
            search_add(search, solid, t, crossings.face[i])->enters = inside;
    }
    return starts_inside;
}

// Shell's sort: for the usual few hits it is an insertion sort, and it is quick for thousands too.
static void sort_by_t(Hit *hits, size_t count) {
    size_t gap = 1;
    while (gap < count / 9) gap = 3 * gap + 1;
    for (; gap > 0; gap /= 3) {
        for (size_t i = gap; i < count; i++) {
            if (hits[i - gap].t <= hits[i].t) continue;
            const Hit moving = hits[i];
            size_t k = i;
            for (; k >= gap && hits[k - gap].t > moving.t; k -= gap) hits[k] = hits[k - gap];
            hits[k] = moving;
        }
    }
}

static bool is_in_whole(const Holders *held) {
    if (held->operation == CSG_UNION) return held->count > 0;
    if (held->operation == CSG_INTERSECTION) return held->count == held->parts;
    return held->in_first > 0 && held->count == 1;
}

void combine_parts(Search *search, size_t first, const Shape *whole, Holders held, const Ray *ray) {
    Hit *hits = search->hits.items;
    const size_t end = search->hits.count;
    bool inside = search->starts_inside = is_in_whole(&held);
    if (end > first + 1) sort_by_t(hits + first, end - first);
    search->hits.count = first;
    for (size_t i = first;
         i < end && (search->goal == FIND_BOUNDARY || hits[i].t <= search->t_max);) {
        const Hit *shown = &hits[i];
        do {
            const int step = hits[i].enters ? 1 : -1;
            held.count += step;
            if (hits[i].of_first) held.in_first += step;
            // Of flush faces, the one that shows is the first written of those that are drawn.
            const bool alike = hits[i].hidden == shown->hidden;
            if (alike ? written_order(&hits[i], shown) < 0 : shown->hidden) shown = &hits[i];
        } while (++i < end && are_flush(search, &hits[i - 1], &hits[i], ray));
        if (is_in_whole(&held) == inside) continue;
        inside = !inside;
        if (search->goal != FIND_BOUNDARY && (shown->hidden || !(shown->t > search->t_min)))
            continue;
        Hit *hit = &hits[search->hits.count++];
        if (hit != shown) *hit = *shown;
        // A part that is cut away shows its inner side.
        if (held.operation == CSG_DIFFERENCE && !hit->of_first) hit->flipped = !hit->flipped;
        const bool holds_whole = held.operation == CSG_INTERSECTION || hit->of_first;
        hit->behind = hit->behind && holds_whole ? whole : NULL;
        hit->enters = inside;
        hit->carved = true;
        hit->of_first = false;
        search_note(search, ray, hit);
    }
}

// A part whose box the ray misses adds nothing, which is right for as far as the ray is followed.
FLATTEN void csg_search(const Shape *shape, const Ray *ray, Search *search) {
    const Group *group = (const Group *)shape;
    const size_t first = search->hits.count;
    const Goal goal = search->goal;
    const double t_max = search->t_max;
    Holders held = {group->operation, .parts = (int)group->count};
    search->goal = FIND_BOUNDARY;
    if (group->operation != CSG_UNION) { // these end where the ray last leaves their first part
        count_test(search, group->parts[0]);
        held.count = held.in_first = add_boundary(search, group->parts[0], ray);
        double last_exit = held.in_first ? INFINITY : -1;
        for (size_t i = first; i < search->hits.count; i++) {
            search->hits.items[i].of_first = true;
            last_exit = search->hits.items[i].enters ? INFINITY : fabs(search->hits.items[i].t);
        }
        search->t_max = last_exit < 0 ? -1 : min(t_max, just_past(ray, last_exit));
    }
    Candidates candidates;
    candidates_begin(&candidates, search, search->t_max < 0 ? &(Members){0} : &group->members, ray);
    for (const Shape *part; (part = next_candidate(&candidates, search));)
        held.count += add_boundary(search, part, ray);
    search->goal = goal;
    search->t_max = t_max;
    // A crossing just ahead of the ray's start may be flush with one just behind, so look again.
    for (size_t i = first; !search->looks_back && i < search->hits.count; i++) {
        if (search->hits.items[i].t > 2 * just_past(ray, 0)) continue;
        search->hits.count = first;
        search->looks_back = true;
        csg_search(shape, ray, search);
        search->looks_back = false;
        return;
    }
    combine_parts(search, first, shape, held, ray);
    if (search->counters)
        count_for(search->counters, shape->type->name)->hits += search->hits.count - first;
}
