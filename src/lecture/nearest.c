// Finding what a ray hits: try each shape, and keep the crossings with t_min < t <= t_max.
#include "scene/material.h"
#include "shapes/search.h"

// Once a ray has a hit, nothing beyond it can be seen, so t_max comes in. A hit at the same
// distance still counts. A shadow ray is done as soon as it meets something opaque.
void search_note(Search *search, const Ray *ray, const Hit *hit) {
    if (search->goal == FIND_NEAREST) search->t_max = min(search->t_max, just_past(ray, hit->t));
    if (search->goal == FIND_BLOCKER && hit->material->transmit == 0) search->t_max = -1;
}

void search_shape(Search *search, const Shape *shape, const Ray *ray) {
    if (shape->type->search) {
        shape->type->search(shape, ray, search);
        return;
    }
    const Crossings crossings = shape->type->intersect(shape, ray);
    for (int i = 0; i < crossings.count; i++) {
        const double t = crossings.t[i];
        if (t > search->t_min && t <= search->t_max)
            search_note(search, ray, search_add(search, shape, t, crossings.face[i]));
    }
}

// The candidates are all the members, less those whose boxes the ray misses.
void search_members(Search *search, const Members *members, const Ray *ray) {
    Candidates candidates;
    candidates_begin(&candidates, search, members, ray);
    for (const Shape *shape; (shape = next_candidate(&candidates, search));)
        search_shape(search, shape, ray);
}

// The hit with the least t, or NULL if the ray hit nothing.
const Hit *search_nearest(const Search *search) {
    const Hit *nearest = NULL;
    FOR_EACH (hit, search->hits)
        if (!nearest || hit->t < nearest->t) nearest = hit;
    return nearest;
}
