// Making a quadric, and the degenerate ones that the lecture's quadratic cannot draw.
#include "shapes/quadrics/quadrics.h"

// x'Qx has one sign everywhere, so the ray is inside all the way or not at all. A point or a line
// is too thin to see. A double plane is drawn as the single plane that Q then holds.
static Crossings intersect_degenerate(const Shape *shape, const Ray *ray) {
    const Quadric *quadric = (const Quadric *)shape;
    const Mat4 *Q = &quadric->written;
    Crossings crossings = NO_CROSSINGS;
    if (quadric->class->points == QUADRIC_DOUBLE_PLANE) crossings = QUADRIC.intersect(shape, ray);
    crossings.starts_inside = Q->m[0][0] + Q->m[1][1] + Q->m[2][2] < 0;
    return crossings;
}

static Vec3 normal(const Shape *shape, Vec3 x, int face) { return QUADRIC.normal(shape, x, face); }

static const ShapeType DEGENERATE = {
    "quadric", intersect_degenerate,           normal,           quadric_refine,
    globe_uv,  .bounds = quadric_shape_bounds, .is_solid = true, .form = FORM_FILM};

// Every ray grazes (n . x + D)^2 = 0, so it is drawn as n . x + D = 0. Each row of Q is a multiple
// of (n, D).
static Mat4 single_plane(const Mat4 *Q) {
    const int k = dominant_axis(vec3(Q->m[0][0], Q->m[1][1], Q->m[2][2]));
    return quadric_of_plane(mat_row(Q, k), Q->m[k][3]);
}

Shape *quadric_new(Arena *arena, const Mat4 *written, const QuadricForm *form,
                   const QuadricClass *class) {
    const ShapeType *type = class->points == QUADRIC_SURFACE ? &QUADRIC : &DEGENERATE;
    Quadric *quadric = shape_new(arena, type, sizeof(Quadric));
    quadric->written = *written;
    quadric->class = class;
    quadric->origin = form->origin;
    quadric->Q = class->points == QUADRIC_DOUBLE_PLANE ? single_plane(&form->Q) : form->Q;
    quadric->Q_absolute = quadric_absolute(&quadric->Q);
    return &quadric->shape;
}

Shape *ellipsoid_new(Arena *arena, Vec3 center, Vec3 radii) {
    static const QuadricClass ellipsoid = {"ellipsoid", QUADRIC_SURFACE};
    const Vec3 r2 = mul(radii, radii);
    QuadricForm form = {mat_scaling(vec3(1 / r2.x, 1 / r2.y, 1 / r2.z)), center};
    form.Q.m[3][3] = -1;
    const Mat4 written = quadric_about(&form.Q, negate(center));
    return quadric_new(arena, &written, &form, &ellipsoid);
}
