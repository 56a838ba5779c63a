#include "explain/explain.h"

#define FAINT 0.04 // a ray that weighs less is drawn only under -v
// Shares of the tree's size.
#define NEAR_LIGHT 1.5
#define LIGHT_REACH 0.45
#define AROUND_HITS 0.16
#define MISS_REACH 0.25
enum { TURNS = 24, TILTS = 3 };

static bool is_drawn(const RayRecord *ray) {
    if (ray->path.kind != RAY_SHADOW) return ray->path.weight >= FAINT;
    return ray->parent->path.depth == 1 || ray->parent->at.material->transmit == 0;
}

// An area light is drawn by its middle sample.
static void gather(Arena *arena, Figure *figure, const RayRecord *record, const PixelStory *story) {
    const Vec3 end = record->has_surface ? record->at.x : record->ray.p;
    PUSH(arena, figure->arrows, ((Arrow){record, record->ray.p, end, end, false}));
    int sample = 0;
    for (const RayRecord *next = record->first_child; next; next = next->next) {
        if (next->path.kind == RAY_SHADOW) {
            const int grid = next->light.source->grid;
            const bool is_middle = sample == middle_sample(next->light.source);
            sample = (sample + 1) % (grid * grid);
            if (!is_middle) continue;
        }
        const bool is_faint = !story->verbose && !is_drawn(next);
        if (next->traced && !is_faint) gather(arena, figure, next, story);
        figure->faint += next->traced && is_faint;
    }
}

// Gives an end to the rays that hit nothing. A light is drawn in its place if it is near the first
// hit, and otherwise on the way there. A tree with bounces needs the room for itself.
static void end_arrows(Figure *figure, const Scene *scene) {
    Box hits = box_empty();
    bool bounces = false;
    FOR_EACH (arrow, figure->arrows) {
        bounces |= arrow->record->path.depth > 1;
        hits = box_include(hits, arrow->from);
        if (arrow->record->path.kind != RAY_SHADOW) hits = box_include(hits, arrow->to);
    }
    figure->size = length(box_size(hits));
    if (figure->size == 0) figure->size = scene->camera.focus_distance / MISS_REACH;
    FOR_EACH (arrow, figure->arrows) {
        const RayRecord *record = arrow->record;
        if (record->path.kind == RAY_SHADOW) {
            const double distance = record->light.distance;
            const double past_blocker = record->blocked ? 1.2 * record->at.hit.t : 0;
            const double reach = max(LIGHT_REACH * figure->size, past_blocker);
            const Vec3 position = record->light.source->position;
            const double near = (bounces ? 2 * LIGHT_REACH : NEAR_LIGHT) * figure->size;
            const bool is_near =
                distance < INFINITY && length(sub(position, figure->arrows.items[0].to)) < near;
            arrow->light = ray_at(&record->ray, is_near ? distance : min(reach, distance));
            if (!record->blocked) arrow->to = arrow->light;
            arrow->has_sun = true; // only the first ray to each light ends in its symbol
            for (const Arrow *other = figure->arrows.items; other < arrow; other++)
                arrow->has_sun &= other->record->light.source != record->light.source;
        } else if (!record->has_surface) {
            arrow->to = arrow->light = ray_at(&record->ray, MISS_REACH * figure->size);
        }
    }
}

// Looks along f at all the arrows. `cut_away` starts the view just before the hits, so that a wall
// does not hide them; otherwise it starts before the whole scene.
static Camera look_along(const Figure *figure, const Scene *scene, Vec3 f, bool cut_away) {
    const Vec3 origin = figure->arrows.items[0].to, r = unit(cross(f, scene->view.up)),
               u = cross(r, f);
    Box box = box_empty();
    double front = 0;
    FOR_EACH (arrow, figure->arrows) {
        for (int i = 0; i < 3; i++) {
            const Vec3 x = sub(i == 0 ? arrow->from : i == 1 ? arrow->to : arrow->light, origin);
            const bool is_hit = i == 1 && arrow->record->has_surface;
            const Vec3 room = splat(is_hit * AROUND_HITS * figure->size);
            box = box_union(box, box_around(vec3(dot(x, r), dot(x, u), 0), room));
            if (is_hit) front = min(front, dot(x, f));
        }
    }
    const double height =
        1.2 * max(max(box_size(box).y, figure->size / 8), box_size(box).x * FIGURE_H / FIGURE_W);
    const double back = cut_away ? figure->size / 12 - front : 20 * figure->size;
    const Vec3 middle = add(origin, add(scale(r, box_center(box).x), scale(u, box_center(box).y)));
    View view = {add_scaled(middle, f, -back), middle, u, true, true, true, .height = height};
    return view_aim(&view, box_around(middle, splat(height)), FIGURE_W, FIGURE_H);
}

// High if the rays are seen at full length and apart from the eye ray, and no hit is hidden.
static double clarity(const Figure *figure, const Scene *scene, const Camera *eye, Search *search) {
    double score = 0;
    FOR_EACH (arrow, figure->arrows) {
        const RayRecord *record = arrow->record;
        const RayKind kind = record->path.kind;
        const double importance = kind == RAY_EYE      ? 4
                                  : kind == RAY_SHADOW ? 0.5
                                                       : record->path.weight;
        double seen = length(across(record->ray.d, eye->f));
        seen += fabs(dot(cross(record->ray.d, figure->arrows.items[0].record->ray.d), eye->f));
        if (record->has_surface) {
            const Vec3 at = camera_project(eye, arrow->to);
            const Ray ray = camera_ray(eye, at.x, at.y);
            const Hit *cover = scene_probe(scene, search, &ray, at.z - figure->size / 100);
            if (cover) seen -= cover->order == record->at.hit.order ? 0.1 : 0.5;
        }
        score += importance * seen;
    }
    return score;
}

Figure figure_lay_out(Arena *arena, const PixelStory *story, Viewpoint from) {
    const Scene *scene = story->scene;
    Figure figure = {0};
    Search search = scene_search(scene, arena);
    gather(arena, &figure, story->eye, story);
    end_arrows(&figure, scene);
    const Vec3 up = scene->view.up, left = negate(scene->camera.r);
    double best = -INFINITY;
    for (int i = 0; i < 2 * TILTS * TURNS; i++) {
        const int tilts = i / TURNS % TILTS;
        const bool cut_away = i >= TILTS * TURNS;
        const Vec3 f = orbited(left, up, 360.0 * i / TURNS, degrees(atan(-0.25 * (tilts + 1))));
        const Camera camera = look_along(&figure, scene, f, cut_away);
        // Other things equal, a low view of the whole scene, with the eye on the left.
        const double score = clarity(&figure, scene, &camera, &search) - 0.15 * tilts -
                             1.2 * cut_away + 0.1 * dot(f, left);
        if (score <= best) continue;
        best = score;
        figure.camera = look_along(&figure, scene, orbited(f, up, from.turn, -from.rise), cut_away);
    }
    return figure;
}
