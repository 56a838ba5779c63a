// The arithmetic that several shapes share, put into words for `rt trace`.
#pragma once

#include "shapes/shape.h"

// The plane n . x + D = 0, and the ray's t on it.
void note_plane(Notes *notes, Vec3 n, double D, const Surface *surface);
// The coefficients, the discriminant, and what became of each root. `beyond` says why the shape
// itself might pass over a root, or is NULL.
void note_quadratic(Notes *notes, Quadratic f, const Surface *surface, const char *beyond);
