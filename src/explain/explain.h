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

// The object's name; for a part of a mesh or an instance, the whole's name and then its own.
const char *hit_label(Arena *arena, const Hit *hit);
// The shape's arithmetic at a record's contact, one step on each line.
Text hit_arithmetic(Arena *arena, const RayRecord *record, bool verbose);

void explain_as_text(Text *text, const PixelStory *story);
void explain_as_json(Report *report, const PixelStory *story);
void explain_as_svg(Text *svg, const PixelStory *story);

// Lists the first `most_objects` objects.
void describe_scene(Report *report, const Scene *scene, size_t most_objects);
void warn_of_the_unseen(Arena *arena, const Scene *scene);
