// Union, intersection and difference, by intervals along the ray. Each part says where the ray's
// line enters and leaves it. Walking through those places in order, the whole has a surface
// wherever the line goes from outside the whole to inside, or back. Flush faces are taken in one
// step, so they leave no film.
#include "shapes/wholes/wholes.h"

void add_boundary(Search *search, const Shape *solid, const Ray *ray) {
    if (solid->type->search) {
        solid->type->search(solid, ray, search);
        return;
    }
    const Crossings crossings = solid->type->intersect(solid, ray);
    bool inside = crossings.starts_inside;
    if (inside) {
        Hit *start = search_add(search, solid, -INFINITY, 0);
        start->enters = start->hidden = true;
    }
    for (int i = 0; i < crossings.count && solid->type->form != FORM_FILM; i++)
        search_add(search, solid, crossings.t[i], crossings.face[i])->enters = inside = !inside;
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

// Of flush faces, the one that shows is the first written of those that are drawn.
static bool shows_before(const Hit *a, const Hit *b) {
    return a->hidden != b->hidden ? b->hidden : written_order(a, b) < 0;
}

void combine_boundaries(Search *search, size_t first, CsgOperation operation, size_t count,
                        const Ray *ray) {
    Hit *hits = search->hits.items;
    const size_t end = search->hits.count;
    if (end == first) return;
    sort_by_t(hits + first, end - first);
    int holders = 0, in_first = 0; // how many parts hold the line here, and whether the first does
    bool inside = false;
    search->hits.count = first;
    for (size_t i = first; i < end;) {
        const Hit *shown = &hits[i];
        do {
            const int step = hits[i].enters ? 1 : -1;
            holders += step;
            if (hits[i].of_first) in_first += step;
            if (shown != &hits[i] && shows_before(&hits[i], shown)) shown = &hits[i];
        } while (++i < end && hits_are_flush(search, &hits[i - 1], &hits[i], ray));
        const bool now_inside = operation == CSG_UNION          ? holders > 0
                                : operation == CSG_INTERSECTION ? holders == (int)count
                                                                : in_first > 0 && holders == 1;
        if (now_inside == inside) continue;
        Hit *hit = &hits[search->hits.count++];
        if (hit != shown) *hit = *shown;
        // A part that is cut away shows its inner side.
        if (operation == CSG_DIFFERENCE && !hit->of_first) hit->flipped = !hit->flipped;
        hit->enters = inside = now_inside;
        hit->carved = true;
        hit->of_first = false;
    }
}

void sift_hits(Search *search, size_t first, const Ray *ray) {
    const size_t end = search->hits.count;
    search->hits.count = first;
    for (size_t i = first; i < end; i++) {
        const Hit *hit = &search->hits.items[i];
        if (hit->hidden || !(hit->t > search->t_min && hit->t <= search->t_max)) continue;
        search_note(search, ray, hit);
        if (search->hits.count++ != i) search->hits.items[search->hits.count - 1] = *hit;
    }
}

// Marks the first part's hits, and returns the t after which the ray is never in that part again.
static double mark_first_part(Search *search, size_t first) {
    double last_exit = -1;
    for (size_t i = first; i < search->hits.count; i++) {
        Hit *hit = &search->hits.items[i];
        hit->of_first = true;
        last_exit = hit->enters ? INFINITY : hit->t;
    }
    return last_exit;
}

// A part whose box the ray misses adds nothing, which is right for as far as the ray is followed.
static void add_parts(Search *search, const Group *group, const Ray *ray) {
    const size_t first = search->hits.count;
    if (group->is_csg && group->operation != CSG_UNION) { // these lie within their first part
        count_test(search, group->parts[0]);
        add_boundary(search, group->parts[0], ray);
        search->t_max = min(search->t_max, just_past(ray, mark_first_part(search, first)));
        if (search->t_max < 0) search->hits.count = first;
    }
    Candidates candidates;
    candidates_begin(&candidates, search, &group->members, ray);
    for (const Shape *part; (part = next_candidate(&candidates, search));)
        add_boundary(search, part, ray);
    combine_boundaries(search, first, group->operation, group->count, ray);
}

void csg_search(const Shape *shape, const Ray *ray, Search *search) {
    const size_t first = search->hits.count;
    const Goal goal = search->goal;
    const double t_max = search->t_max;
    search->goal = FIND_BOUNDARY;
    add_parts(search, (const Group *)shape, ray);
    search->goal = goal;
    search->t_max = t_max;
    if (goal != FIND_BOUNDARY) sift_hits(search, first, ray);
    if (search->counters)
        count_for(search->counters, shape->type)->hits += search->hits.count - first;
}
