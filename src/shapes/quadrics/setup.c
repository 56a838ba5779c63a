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

Shape *quadric_new(Arena *arena, const Mat4 *written, QuadricForm form, const QuadricClass *class) {
    static ShapeType types[FORM_FILM + 1]; // the lecture's vtable, in each form
    Vec3 axes[3]; // if it curves inward along all three, its inside is convex
    unsigned kind = smallest(mat_eigen(&form.Q, axes)) >= 0 ? FORM_CONVEX : FORM_ANY;
    if (class->points != QUADRIC_SURFACE) kind = FORM_FILM;
    ShapeType *type = &types[kind];
    *type = QUADRIC;
    type->form = kind;
    if (kind == FORM_FILM) type->intersect = intersect_degenerate;
    // Every ray grazes (n . x + D)^2 = 0, so n . x + D = 0 is drawn. Q's rows are its multiples.
    Mat4 Q = form.Q;
    const int k = dominant_axis(vec3(Q.m[0][0], Q.m[1][1], Q.m[2][2]));
    if (class->points == QUADRIC_DOUBLE_PLANE) Q = quadric_of_plane(mat_row(&Q, k), Q.m[k][3]);
    const Quadric quadric = {{.type = type}, form.origin, Q, quadric_absolute(&Q), *written, class};
    return COPY(arena, &quadric, 1);
}

Shape *ellipsoid_new(Arena *arena, Vec3 center, Vec3 radii) {
    static const QuadricClass ellipsoid = {"ellipsoid", QUADRIC_SURFACE};
    const Vec3 r2 = mul(radii, radii);
    QuadricForm form = {mat_scaling(vec3(1 / r2.x, 1 / r2.y, 1 / r2.z)), center};
    form.Q.m[3][3] = -1;
    const Mat4 written = quadric_about(&form.Q, negate(center));
    return quadric_new(arena, &written, form, &ellipsoid);
}
