// The shader's first question, nearest_hit(), and the rays that go on from its answer.
#include "tracer/tracer.h"

// Moves the hits that are flush with the nearest to the front, in the order written, and returns
// how many they are. A shape that is only grazed counts once.
static size_t gather_flush(Search *search, const Ray *ray) {
    const Hit nearest = *search_nearest(search);
    Hit *hits = search->hits.items;
    size_t count = 1;
    hits[search_nearest(search) - hits] = hits[0];
    hits[0] = nearest;
    for (size_t i = 1; i < search->hits.count; i++) {
        const Hit hit = hits[i];
        if (!are_flush(search, &nearest, &hit, ray)) continue;
        size_t place = count;
        while (place > 0 && written_order(&hit, &hits[place - 1]) < 0) place--;
        if (place > 0 && written_order(&hit, &hits[place - 1]) == 0) continue;
        for (size_t k = count++; k > place; k--) hits[k] = hits[k - 1];
        hits[place] = hit;
    }
    return count;
}

static void surface_of(Surface *at, const Search *search, const Hit *hit, const Ray *ray) {
    surface_at(at, search, hit, ray);
    const Material *k = at->material = hit->material;
    at->tint = k->tint;
    at->eta = at->leaving || k->transmit == 0 ? k->ior : 1 / k->ior;
}

// Solids that touch share a boundary. Two sheets that face the same way are layers, like a decal.
static bool share_boundary(const Surface *a, const Surface *b) {
    const Shape *one = a->hit.shape, *other = b->hit.shape;
    return a->material->transmit > 0 && b->material->transmit > 0 &&
           (a->leaving != b->leaving ||
            ((one->type->is_solid || one->line) && (other->type->is_solid || other->line)));
}

// The boundary looks like the solid that lets less through, or else like the one that is entered.
// It bends light by the ratio of their indices, and filters it as both do.
static void merge_boundary(Surface *at, Surface *other) {
    const double more = other->material->transmit - at->material->transmit;
    if (more < 0 || (more == 0 && at->leaving && !other->leaving)) {
        const Surface swapped = *at;
        *at = *other;
        *other = swapped;
    }
    at->eta *= other->eta;
    at->tint = mul(at->tint, scale(other->tint, other->material->transmit));
}

// Of flush surfaces the first written is seen, from number `layer` on, and the next through it.
// Returns the number of that next one, or 0.
NOT_INLINED FLATTEN static size_t see_layer(Surface *at, Search *search, const Ray *ray,
                                            size_t layer, bool is_last_ray) {
    const size_t count = gather_flush(search, ray);
    const Hit *hits = search->hits.items;
    surface_of(at, search, &hits[layer], ray);
    if (count == 1) return 0;
    size_t next = layer + 1;
    double error = at->error;
    const Hit *opaque = NULL;
    for (size_t i = 0; i < count; i++) {
        Surface other;
        surface_of(&other, search, &hits[i], ray);
        error = max(error, other.error + fabs(dot(sub(other.x, at->x), at->face)));
        if (!opaque && other.material->transmit == 0) opaque = &hits[i];
        if (i != next || !share_boundary(at, &other)) continue;
        merge_boundary(at, &other);
        next++;
    }
    // No air lies between glass and what it stands on, so that shows even if no ray gets through.
    const bool reflects_all = at->eta * length(across(ray->d, at->n)) > 1;
    if (opaque && (is_last_ray || reflects_all)) surface_of(at, search, opaque, ray);
    at->error = error; // rays must leave all of the surfaces behind
    return next < count ? next : 0;
}

// A ray that gets into a smooth ball can get out again. Facets lie a little inside the ball, which
// can tip such a ray just past the critical angle and trap it. Within that doubt it is let out.
static void spare_from_facets(Surface *at) {
    const double sine = length(across(at->d, at->n)), sine_out = at->eta * sine;
    if (sine_out > 1 && sine_out < 1 + 2 * at->coarseness) at->eta = (1 - SQRT_ROUNDING) / sine;
}

static void count_ray(Tracer *tracer, const Path *path) {
    const Settings *settings = &tracer->scene->settings;
    tracer->counts.rays[path->kind]++;
    tracer->depth = path->depth;
    if (path->kind == RAY_EYE || ++tracer->tree_rays <= MAX_TREE_RAYS) return;
    fail("one pixel's ray tree reached %d rays at depth %d and cutoff %g, past the limit of %d; "
         "lower --depth or raise --cutoff",
         MAX_TREE_RAYS + 1, settings->depth, settings->cutoff, MAX_TREE_RAYS);
}

bool nearest_hit(Tracer *tracer, const Ray *ray, const Path *path, Surface *at) {
    Search *search = &tracer->search;
    count_ray(tracer, path);
    // A layer that lies flush behind the one just crossed is found by the same ray as that was.
    const size_t layer = path->kind == RAY_REFRACT ? path->from->layers.next : 0;
    const Ray *finder = layer ? path->from->layers.found_by : ray;
    search_begin(search, FIND_NEAREST, DBL_MAX,
                 path->from && !layer ? left_behind(path->from, path->kind == RAY_REFRACT) : NULL);
    search_members(search, path->from ? &tracer->scene->members : tracer->in_view, finder);
    if (search->hits.count == 0) return false;

    const bool is_alone = search->hits.count == 1,
               is_last = path->depth == tracer->scene->settings.depth;
    if (is_alone) surface_of(at, search, search->hits.items, finder);
    at->layers.next = is_alone ? 0 : see_layer(at, search, finder, layer, is_last);
    at->layers.found_by = finder;
    at->d = ray->d;
    if (at->blended && at->material->transmit > 0) spare_from_facets(at);
    at->color = at->material->texture ? texture_color(at) : at->material->color;
    tracer->counts.eye_hits += path->kind == RAY_EYE;
    if (tracer->editor.surface) tracer->editor.surface(tracer->editor.context, at, path->depth);
    if (tracer->record) record_surface(tracer->record, at, layer > 0);
    return true;
}

Color background(const Scene *scene, Vec3 d, RayKind kind) {
    if (kind != RAY_EYE && scene->settings.background_rays == BACKGROUND_EYE) return BLACK;
    return mix(scene->background[0], scene->background[1], (1 + dot(d, scene->view.up)) / 2);
}

// A blended normal can send a ray to the wrong side of the true face. It is mirrored back.
static Ray ray_on_side(const Surface *at, Vec3 d, double side) {
    const double rise = at->blended ? dot(d, at->face) : 0;
    if (side * rise < 0) d = add_scaled(d, at->face, -2 * rise);
    return (Ray){leave_surface(at, side), renormalized(d)};
}

Ray ray_from(const Surface *at, Vec3 d) { return ray_on_side(at, d, 1); }
Ray ray_through(const Surface *at, Vec3 d) { return ray_on_side(at, d, -1); }
