// Comparing a picture with another, or with a scene's render, and saying where and why they differ.
#pragma once

#include "scene/scene.h"

enum { MOST_CAUSES = 4, MOST_REGIONS = 3 };

typedef struct {
    const char *name; // a fixed word for scripts
    const char *advice;
    double explains; // the share of the differing pixels that would still differ without it
} Cause;

typedef struct {
    const char *words;    // such as "seen in a mirror"
    double share, chance; // of the differing pixels, and of all pixels
    const void *last;     // while counting: the pixel that it last took in
} Region;

// What a comparison is asked.
typedef struct {
    int tolerance;
    double allowed; // how many pixels may differ, or what percentage
    bool in_percent;
    const Scene *scene; // of which the first picture is the render, or NULL
    struct Memo *memo;  // from memo_new(), for many pictures of one scene and size; or NULL
    bool reproduce;     // also draw the picture that the causes would give
} Question;

typedef struct {
    Image a, b; // on white
    int tolerance;
    bool same_size, match, has_scene;
    size_t alpha_differs; // in this many pixels
    Difference difference;
    LIST(Cause) causes;
    LIST(Region) where;
    Image reproduced; // it has no pixels unless it was asked for and there is a cause
} Comparison;

// trial.c. Remembers pixels as they came out under each hypothesis, for a whole class.
struct Memo *memo_new(Arena *arena, bool for_a_class);

// comparison.c
Comparison compare_images(Arena *arena, Question question, const Image *a, const Image *b);
// `separator` stands between the verdict, the figures, each region and each cause.
const char *comparison_summary(Arena *arena, const Comparison *pair, const char *separator);
void comparison_report(Report *report, const Comparison *pair);

// html.c: one self-contained page that shows compared pictures under a wipe slider.
void html_begin(Text *page, const char *first, const char *second);
// `pair` is NULL if there was nothing to compare.
void html_add(Text *page, Arena *arena, const char *name, const char *say, const Comparison *pair);
