// Shortcut: a pixel that can see only the background is not sampled.
//
// It cannot change a pixel: the tracer vouches that its eye ray hits nothing, and the background is
// the same in every direction, so it gets the bytes that any such ray would give.
#pragma once

#include <stdbool.h>

#include "lecture/conventions.h"
#include "lecture/shader.h"
#include "lecture/world.h"
#include "math/color.h"
#include "math/vec.h"
#include "render/film.h"
#include "scene/scene.h"
#include "scene/settings.h"
#include "tracer/shortcuts/eye_beams.h"
#include "tracer/tracer.h"

typedef struct {
    bool may_occur;
    Pixel pixel;
    // The latest answer, which holds for one row of one of the eye beams' blocks.
    int block;
    int row;
    bool is_block_blank;
} BlankPixels;

static inline BlankPixels blank_pixels_for(const Film *film, const Tracer *tracer) {
    const Scene *scene = film->scene;
    const Settings *settings = &scene->settings;
    const Color sky = scene->background.top;
    const bool is_uniform = is_zero(sub(sky, scene->background.bottom));
    const bool is_shaded =
        settings->mode == MODE_SHADED && is_followed(&tracer->world.rules, &EYE_PATH);
    const Color L = exposed(settings, as_returned(&tracer->world.rules, sky));
    return (BlankPixels){
        .may_occur = tracer->sees_only_background && is_uniform && is_shaded,
        .pixel = develop(film, sample_of(settings, L, false), 1),
        .row = -1,
    };
}

// If the pixel is blank, its eye ray is counted as if it had been traced.
static inline bool take_if_blank(BlankPixels *blanks, Tracer *tracer, int x, int y) {
    if (!blanks->may_occur) return false;
    if (blanks->row != y || blanks->block != x / BLOCK_SIDE) {
        blanks->row = y;
        blanks->block = x / BLOCK_SIDE;
        blanks->is_block_blank = tracer->sees_only_background(tracer, x, y);
    }
    if (blanks->is_block_blank) tracer->counts.rays[RAY_EYE]++;
    return blanks->is_block_blank;
}
