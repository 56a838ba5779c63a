// 4 x 4 matrices, which act on columns (x, y, z, 1) for points and (x, y, z, 0) for directions.
#pragma once

#include "math/box.h"
#include "math/vec.h"

#include <stdbool.h>

typedef struct {
    double m[4][4];
} Mat4;

// The first three entries of a row, and of a column.
static inline Vec3 mat_row(const Mat4 *a, int i) {
    return vec3(a->m[i][0], a->m[i][1], a->m[i][2]);
}
static inline Vec3 mat_column(const Mat4 *a, int j) {
    return vec3(a->m[0][j], a->m[1][j], a->m[2][j]);
}

static inline Vec3 mat_direction(const Mat4 *a, Vec3 d) {
    return vec3(dot(mat_row(a, 0), d), dot(mat_row(a, 1), d), dot(mat_row(a, 2), d));
}

static inline Vec3 mat_point(const Mat4 *a, Vec3 x) {
    return add(mat_direction(a, x), mat_column(a, 3));
}

// A transform carries a normal by the transpose of its inverse.
static inline Vec3 mat_normal(const Mat4 *inverse, Vec3 n) {
    return vec3(dot(mat_column(inverse, 0), n),
                dot(mat_column(inverse, 1), n),
                dot(mat_column(inverse, 2), n));
}

Mat4 mat_identity(void);
Mat4 mat_scaling(Vec3 factors);
Mat4 mat_translation(Vec3 offset);
// Counterclockwise, seen from the tip of the unit vector `axis`.
Mat4 mat_rotation(Vec3 axis, double angle_degrees);
Mat4 mat_product(const Mat4 *a, const Mat4 *b);
// Every entry made positive.
Mat4 mat_absolute(const Mat4 *a);
// For an affine `a`. Returns false if it flattens space.
bool mat_invert(const Mat4 *a, Mat4 *inverse);
// The box around a transformed box.
Box mat_box(const Mat4 *a, Box box);

// Eigenvalues and unit eigenvectors of the upper left 3 x 3 block of a symmetric matrix.
Vec3 mat_eigen(const Mat4 *symmetric, Vec3 vectors[3]);
