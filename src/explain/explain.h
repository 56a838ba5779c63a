// Saying what a scene holds, and why a pixel has its colour.
#pragma once

#include "render/record.h"

// One pixel's recorded tree.
typedef struct {
    const Scene *scene;
    int x, y;
    const RayRecord *eye;
    uint8_t rgba[4];
    bool verbose;
} PixelStory;

extern const char *const RAY_NAMES[RAY_KINDS];

// What the scene calls the thing that was hit: a mesh or an instance, rather than its part.
static inline const Shape *hit_object(const Hit *hit) {
    return hit->owner ? hit->owner : hit->shape;
}

// The shape's arithmetic at a record's contact, one step on each line.
Text hit_arithmetic(Arena *arena, const RayRecord *record, bool verbose);

void explain_as_text(Text *text, const PixelStory *story);
void explain_as_json(Report *report, const PixelStory *story);
void explain_as_svg(Text *svg, const PixelStory *story);

// Lists the first `most_objects` objects.
void describe_scene(Report *report, const Scene *scene, size_t most_objects);
void warn_of_the_unseen(Arena *arena, const Scene *scene);
