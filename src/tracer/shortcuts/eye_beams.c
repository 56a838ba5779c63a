// The lines through a block's four corners enclose the rest. Each goes one unit forward for each t.
#include "tracer/shortcuts/eye_beams.h"

#include <float.h>
#include <stdbool.h>

#include "accel/narrow.h"
#include "lecture/camera.h"
#include "math/box.h"
#include "math/ray.h"
#include "tracer/shortcuts/shortlist.h"

void fill_block(EyeBlock *block, const AllObjects *all, const Camera *camera, int column, int row) {
    Beam beam = {.start = EMPTY_BOX, .speed = EMPTY_BOX, .t_max = DBL_MAX};
    for (int y = row; y <= row + 1; y++) {
        for (int x = column; x <= column + 1; x++) {
            const Ray line = camera_line(camera, x * BLOCK_SIDE, y * BLOCK_SIDE);
            beam.start = box_include(beam.start, line.p);
            beam.speed = box_include(beam.speed, line.d);
        }
    }
    const double lens_radius = camera->aperture / 2;
    beam.start = box_padded(box_grow(beam.start, lens_radius));
    beam.speed = box_padded(beam.speed);
    if (lens_radius > 0) beam.speed = box_grow(beam.speed, lens_radius / camera->focus_distance);
    block->is_filled = true;
    block->column = column;
    block->row = row;
    shortlist_fill(&block->list, all, &beam);
}
