#include "math/matrix.h"

enum { JACOBI_SWEEPS = 12 };

double sin_degrees(double angle) {
    const double turned = fmod(angle, 360);
    return fmod(turned, 90) == 0 ? round(sin(radians(turned))) : sin(radians(turned));
}

double cos_degrees(double angle) { return sin_degrees(fmod(angle, 360) + 90); }

Mat4 mat_scaling(Vec3 factors) {
    return (Mat4){{{factors.x, 0, 0, 0}, {0, factors.y, 0, 0}, {0, 0, factors.z, 0}, {0, 0, 0, 1}}};
}

Mat4 mat_translation(Vec3 offset) {
    return (Mat4){{{1, 0, 0, offset.x}, {0, 1, 0, offset.y}, {0, 0, 1, offset.z}, {0, 0, 0, 1}}};
}

// Rodrigues' formula, applied to each basis vector.
Mat4 mat_rotation(Vec3 axis, double angle_degrees) {
    Mat4 rotation = mat_scaling(splat(1));
    for (int j = 0; j < 3; j++) {
        const Vec3 e = mat_column(&rotation, j);
        Vec3 turned = scale(axis, dot(axis, e));
        turned = add_scaled(turned, across(e, axis), cos_degrees(angle_degrees));
        turned = add_scaled(turned, cross(axis, e), sin_degrees(angle_degrees));
        for (int i = 0; i < 3; i++) rotation.m[i][j] = coord(turned, i);
    }
    return rotation;
}

Mat4 mat_product(const Mat4 *a, const Mat4 *b) {
    Mat4 product = {0};
    for (int i = 0; i < 4; i++)
        for (int j = 0; j < 4; j++)
            for (int k = 0; k < 4; k++) product.m[i][j] += a->m[i][k] * b->m[k][j];
    return product;
}

bool mat_invert(const Mat4 *a, Mat4 *inverse) {
    const Vec3 c[3] = {mat_column(a, 0), mat_column(a, 1), mat_column(a, 2)};
    const double determinant = dot(c[0], cross(c[1], c[2]));
    const double by_columns = length(c[0]) * length(c[1]) * length(c[2]);
    const double by_rows = length(mat_row(a, 0)) * length(mat_row(a, 1)) * length(mat_row(a, 2));
    if (!(fabs(determinant) > ROUNDING * min(by_columns, by_rows))) return false;
    *inverse = mat_scaling(splat(1));
    for (int i = 0; i < 3; i++) {
        const Vec3 cofactors = cross(c[(i + 1) % 3], c[(i + 2) % 3]);
        for (int j = 0; j < 3; j++) inverse->m[i][j] = coord(cofactors, j) / determinant;
        inverse->m[i][3] = -dot(mat_row(inverse, i), mat_column(a, 3));
    }
    return true;
}

Box mat_box(const Mat4 *a, Box box) {
    if (box_is_empty(box)) return box;
    Box moved = {mat_column(a, 3), mat_column(a, 3)};
    for (int i = 0; i < 3; i++) {
        for (int j = 0; j < 3; j++) {
            const double factor = a->m[i][j];
            if (factor == 0) continue; // 0 times an infinite side is not a number
            *coord_of(&moved.min, i) += factor * coord((factor > 0 ? box.min : box.max), j);
            *coord_of(&moved.max, i) += factor * coord((factor > 0 ? box.max : box.min), j);
        }
    }
    return moved;
}

// Jacobi's method: turn pairs of basis vectors until the matrix is diagonal in that basis.
Vec3 mat_eigen(const Mat4 *symmetric, Vec3 vectors[3]) {
    for (int i = 0; i < 3; i++) vectors[i] = axis_vector(i);
    for (int step = 0; step < 3 * JACOBI_SWEEPS; step++) {
        const int i = step % 3, j = next_axis(i);
        const Vec3 u = vectors[i], v = vectors[j];
        const Vec3 au = mat_direction(symmetric, u), av = mat_direction(symmetric, v);
        if (fabs(dot(u, av)) <= DBL_EPSILON / 4 * (fabs(dot(u, au)) + fabs(dot(v, av)))) continue;
        const double angle = 0.5 * atan(2 * dot(u, av) / (dot(u, au) - dot(v, av)));
        vectors[i] = add_scaled(scale(u, cos(angle)), v, sin(angle));
        vectors[j] = add_scaled(scale(v, cos(angle)), u, -sin(angle));
    }
    double values[3];
    for (int i = 0; i < 3; i++) values[i] = dot(vectors[i], mat_direction(symmetric, vectors[i]));
    return vec3(values[0], values[1], values[2]);
}
