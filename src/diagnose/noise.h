// Noise and JPEG compression, which blur every comparison and are no mistakes of a tracer.
#pragma once

#include "diagnose/diagnosis.h"
#include "diagnose/residue.h"
#include "diagnose/sample_pixels.h"
#include "image/image.h"

// The standard deviation, in bytes, of the noise in `picture` that `render` lacks. A tracer's
// mistakes change smoothly from one pixel to the next, and noise does not.
double measure_noise(const Image *render, const Image *picture, const SamplePixels *pixels);

// For a picture whose tolerance was raised for either. The cause has no name unless the rest of the
// difference is small, and has no sign of its own.
Cause find_noise(const Residue *residue, double noise);
