// Saying what a scene holds, and why a pixel has its colour.
#pragma once

#include "lecture/polygon.h"
#include "tracer/tracer.h"

// One pixel's recorded tree.
typedef struct {
    const Scene *scene;
    int x, y;
    const RayRecord *eye;
    uint8_t rgb[3];
    bool verbose;
    bool numbered; // each line of the text begins with its ray's number
} PixelStory;

extern const char *const RAY_NAMES[RAY_KINDS];

static inline void report_vector(Report *report, const char *key, Vec3 a) {
    REPORT_NUMBERS(report, key, a.x, a.y, a.z);
}

// `types` are names with | between them.
static inline bool is_a(const Shape *shape, const char *types) {
    return shape->type->name && find_choice(shape->type->name, types) >= 0;
}

// The sample that stands for an area light.
static inline int middle_sample(const Light *light) { return light->grid / 2 * (light->grid + 1); }

// What the scene calls the thing that was hit: a mesh or an instance, rather than its part.
static inline const Shape *surface_object(const Surface *at) {
    return at->owner ? at->owner : at->hit.shape;
}

// What one sample of a light added to its surface, by the shader's own functions.
typedef struct {
    size_t index; // of the light
    double n_dot_l;
    Color diffuse, specular, L;
} LightTerms;

// story.c. Renders one pixel as --aa off does, and records its rays.
PixelStory tell_pixel(Arena *arena, const Scene *scene, int x, int y, bool verbose);
LightTerms light_terms(const Scene *scene, const RayRecord *shadow);

// What a shape computed to find a surface.
typedef struct {
    Text text; // one step on each line
    Vec3 abc;  // of its quadratic in t, if it has roots
    Crossings roots;
    Outline outline;
    LIST(double) tests; // for each edge of the outline: its test, or 1 if it is crossed
    bool crossings, verbose;
} Arithmetic;

Arithmetic hit_arithmetic(Arena *arena, const RayRecord *record, bool verbose);

void explain_as_text(Text *text, const PixelStory *story);
void explain_as_json(Report *out, const PixelStory *story);

typedef struct {
    double turn, rise; // from the clearest view, in degrees
    int step;          // if above 1, the scene behind the rays is rendered coarsely
} Viewpoint;

void explain_as_svg(Text *svg, const PixelStory *story, Viewpoint view);

// describe.c. A shape's name, or else its type and line.
const char *shape_label(Arena *arena, const Shape *shape);
// Adds the shape's type and its own facts to the open object of the report.
void describe_shape(Report *out, const Shape *shape);
// Lists the first `most_objects` objects.
void describe_scene(Report *out, const Scene *scene, size_t most_objects);

// unseen.c
void warn_of_the_unseen(Arena *arena, const Scene *scene);

// A ray tree laid out as arrows in the scene, and a place to look at it from.
enum { FIGURE_W = 1280, FIGURE_H = 640 };

typedef struct {
    const RayRecord *record;
    Vec3 from, to; // a ray that misses, or runs to a distant light, is cut short
    Vec3 light;    // where a shadow ray's way to its light ends
    bool has_sun;  // the light is drawn there
} Arrow;

typedef struct {
    LIST(Arrow) arrows;
    size_t faint;  // rays too faint to be worth the clutter
    double size;   // of the tree, in scene units
    Camera camera; // orthographic
} Figure;

Figure figure_lay_out(Arena *arena, const PixelStory *story, Viewpoint from);
