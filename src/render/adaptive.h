// Adaptive anti-aliasing, after Whitted: look closer only where neighbouring samples disagree.
#pragma once

#include <stdint.h>

#include "image/image.h"
#include "render/film.h"
#include "render/tile.h"
#include "tracer/tracer.h"

enum { ADAPTIVE_TILE = 64 }; // the most pixels on a tile's side

// `specks` is from find_specks().
void sample_tile_adaptively(const Film *film, Tracer *tracer, const uint8_t *specks, Tile tile,
                            const Image *image);
