// Shortcut: the tree is narrowed once for all the eye rays of a block of pixels. What is left is
// often nothing.
//
// It cannot change a pixel: the block's beam holds each of those rays, from any point of the lens,
// so a shape that the beam does not touch is one that they would all miss.
#pragma once

#include <stdbool.h>

#include "base/compiler.h"
#include "lecture/camera.h"
#include "shapes/shortcuts/aggregate.h"
#include "tracer/shortcuts/shortlist.h"

enum {
    BLOCK_SIDE = 8,    // pixels
    KEPT_BLOCKS = 128, // enough for a tile and its border
};

typedef struct {
    bool is_filled;
    int column, row;
    Shortlist list;
} EyeBlock;

// A cache of blocks. It starts zeroed.
typedef struct {
    EyeBlock blocks[KEPT_BLOCKS];
} EyeBeams;

NOT_INLINED void fill_block(EyeBlock *block, const AllObjects *all, const Camera *camera,
                            int column, int row);

// All that the eye rays of pixel (x, y) could hit.
static inline const Aggregate *objects_in_pixel(EyeBeams *beams, const AllObjects *all,
                                                const Camera *camera, int x, int y) {
    enum { ROW_STRIDE = 11 }; // more blocks than a tile and its border are wide
    const int column = x / BLOCK_SIDE;
    const int row = y / BLOCK_SIDE;
    EyeBlock *block = &beams->blocks[(unsigned)(column + ROW_STRIDE * row) % KEPT_BLOCKS];
    if (!block->is_filled || block->column != column || block->row != row)
        fill_block(block, all, camera, column, row);
    return &block->list.aggregate;
}
