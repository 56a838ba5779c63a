// Where the differing pixels lie, in the scene's own terms, from the records of their rays.
#include "diagnose/lab.h"
#include "explain/explain.h"

#define VISIBLE 0.02    // light that shows in a pixel
#define LEAST_SHARE 0.3 // of the differing pixels, for a region to be worth naming

typedef struct {
    Lab *lab;
    Names by_words;
    LIST(Region *) regions;
    const Probe *probe;
    double differing;
} Census;

static void count_in(Census *census, const char *words) {
    Arena *arena = census->lab->arena;
    const Probe *probe = census->probe;
    Region *region = names_find_exact(&census->by_words, words);
    if (!region) {
        region = COPY(arena, &(Region){.words = formatted(arena, "%s", words)}, 1);
        names_add(&census->by_words, region->words, region);
        PUSH(arena, census->regions, region);
    }
    if (region->last == probe) return;
    region->last = probe;
    region->share += probe->differs * probe->weight / census->differing;
    region->chance += probe->weight / (double)image_area(census->lab->b);
}

// The root's parts are in the order written, so the one that holds a hit is the last before it.
static void suspect(Lab *lab, const Hit *hit) {
    const Group *root = lab->question->scene->root;
    size_t low = 0, high = root->count;
    while (high - low > 1)
        *(root->parts[(low + high) / 2]->order <= hit->order ? &low : &high) = (low + high) / 2;
    for (int i = 0; i < lab->suspect_count; i++)
        if (lab->suspects[i] == root->parts[low]) return;
    if (lab->suspect_count < MOST_SUSPECTS && root->shape.type != &MESH)
        lab->suspects[lab->suspect_count++] = root->parts[low];
}

static void count_surface(Census *census, Arena *scratch, const RayRecord *eye) {
    const Surface *at = &eye->at;
    count_in(census, formatted(scratch, "on \"%s\"", shape_label(scratch, surface_object(at))));
    const char *material = at->material->name;
    if (material) count_in(census, formatted(scratch, "on the material \"%s\"", material));
    if (at->material->texture) count_in(census, "on textures");
    if (census->probe->differs) suspect(census->lab, &at->hit);
    for (const RayRecord *child = eye->first_child; child; child = child->next) {
        if (child->path.kind == RAY_REFLECT && child->path.weight > VISIBLE)
            count_in(census, "seen in a mirror");
        if (child->path.kind == RAY_REFRACT) count_in(census, "seen through glass");
        if (child->path.kind != RAY_SHADOW) continue;
        const LightTerms terms = light_terms(census->lab->question->scene, child);
        if (largest(mul(terms.specular, child->light.I)) > 0.01) count_in(census, "in highlights");
        if (!child->has_surface) continue;
        count_in(census, formatted(scratch, "in the shadow of light %zu", terms.index));
        count_in(census, "in shadow");
    }
}

// One more than the order of the object that a pixel shows, or 0 for none.
static uint64_t object_at(const Scene *scene, Search *search, int x, int y) {
    const Ray ray = camera_ray(&scene->camera, x + 0.5, y + 0.5);
    const Hit *hit = scene_probe(scene, search, &ray, DBL_MAX);
    return hit ? (uint64_t)hit->order + 1 : 0;
}

static void count_probe(Census *census, const Film *film) {
    const Probe *probe = census->probe;
    Arena memory = {0}, *scratch = &memory;
    Search search = scene_search(film->scene, scratch);
    const RayRecord *eye = record_pixel(scratch, film, probe->x, probe->y, &(Bytes){0});
    if (eye->has_surface) count_surface(census, scratch, eye);
    if (!eye->has_surface) count_in(census, "in the background");
    const uint64_t own = object_at(film->scene, &search, probe->x, probe->y);
    for (int i = 1; i < 9 && is_on_edge_of(census->lab->a, probe->x, probe->y); i += 2) {
        if (object_at(film->scene, &search, probe->x + i % 3 - 1, probe->y + i / 3 - 1) != own)
            count_in(census, "on silhouettes");
        count_in(census, "on edges of objects, shadows or patterns");
    }
    arena_free(scratch);
}

// High for a region that holds most of the differences and little else; 0 if chance would.
static double telling(const Region *r) {
    const bool above_chance = r->share > 2 * r->chance || 1 - r->share < (1 - r->chance) / 5;
    return r->share >= LEAST_SHARE && r->chance < 0.9 && above_chance ? r->share - r->chance : 0;
}

void locate_differences(Lab *lab, const Probes *probes, Comparison *pair) {
    Census census = {lab, {.arena = lab->arena}, .differing = probes->differing};
    Film film;
    film_init(&film, lab->arena, lab->question->scene);
    for (census.probe = probes->items; census.probe < probes->items + probes->count; census.probe++)
        count_probe(&census, &film);
    for (double least = 1e-9, shown = 0; pair->where.count < MOST_REGIONS;) {
        Region *best = NULL;
        FOR_EACH (region, census.regions)
            if (telling(*region) > (best ? telling(best) + 1e-9 : least)) best = *region;
        if (!best) break;
        const bool is_wider = strstr(best->words, "material") || !strcmp(best->words, "in shadow");
        const bool is_repeat = is_wider && best->chance == shown;
        shown = best->chance;
        best->share = min(round(1000 * best->share) / 1000, 1);
        if (!is_repeat) PUSH(lab->arena, pair->where, *best);
        least = max(least, telling(best) / 2);
        best->share = 0;
    }
    if (pair->where.count == 0)
        PUSH(lab->arena, pair->where, ((Region){"spread over the picture", 1, 1, NULL}));
}
