// The general quadric: substitute x = p + t d into x'Qx = 0, and solve for t.
#include "shapes/quadric.h"

#include "shapes/notes.h"
#include "shapes/primitives.h"

typedef struct {
    Shape shape;
    Mat4 Q, Q_absolute; // about `origin`
    Vec3 origin;
    Mat4 written; // about 0, as the scene has it
    const QuadricClass *class;
} Quadric;

// Solved from the ray's closest point to the origin.
static Quadratic along_ray(const Quadric *quadric, const Ray *ray) {
    const Vec3 d = ray->d, from_origin = sub(ray->p, quadric->origin);
    const double t0 = -dot(from_origin, d);
    const Vec3 p = add_scaled(from_origin, d, t0);
    Quadratic f = quadric_on_line(&quadric->Q, p, d);
    f.t0 = t0;
    // Along an asymptote or an axis, what rounding leaves of a and b would make a far, false root.
    const Vec3 terms = mat_direction(&quadric->Q_absolute, absolute(d));
    if (fabs(f.a) <= DBL_EPSILON * 4 * dot(absolute(d), terms)) {
        f.a = 0;
        if (fabs(f.b) <= ROUNDING * dot(absolute(p), terms)) f.b = 0;
    }
    return f;
}

static void intersect(const Shape *shape, const Ray *ray, Search *search) {
    const Quadric *quadric = (const Quadric *)shape;
    if (quadric->class->points >= QUADRIC_POINT_OR_LINE) return;
    double t[2];
    const int count = quadratic_roots(along_ray(quadric, ray), t);
    for (int i = 0; i < count; i++) report_hit(search, shape, t[i], 0);
}

// An error e in x'Qx moves the surface by e / |gradient|.
static void normal(const Shape *shape, const Hit *hit, Surface *surface) {
    const Quadric *quadric = (const Quadric *)shape;
    const Vec3 x = sub(surface->point, quadric->origin), d = surface->own.ray.d;
    const Vec3 reach = add(absolute(across(x, d)), absolute(scale(d, dot(x, d))));
    const double noise = ROUNDING * quadric_xQx(&quadric->Q_absolute, reach);
    surface->normal = quadric_Qx(&quadric->Q, x);
    surface->error +=
        min(noise / magnitude(surface->normal), sqrt(ROUNDING) * (magnitude(x) + hit->t));
}

static Box bounds(const Shape *shape, Box region, bool solid) {
    const Quadric *quadric = (const Quadric *)shape;
    if (!solid && quadric->class->points >= QUADRIC_POINT_OR_LINE) return box_empty();
    if (solid && quadric->class->points == QUADRIC_DOUBLE_PLANE) return region;
    return box_moved(quadric_bounds(&quadric->Q, box_moved(region, negate(quadric->origin)), solid),
                     quadric->origin);
}

static bool inside(const Shape *shape, Vec3 x) {
    const Quadric *quadric = (const Quadric *)shape;
    if (quadric->class->points == QUADRIC_DOUBLE_PLANE)
        return quadric_xQx(&quadric->written, x) < 0;
    return quadric_xQx(&quadric->Q, sub(x, quadric->origin)) < 0;
}

static void describe(const Shape *shape, Report *report) {
    const Quadric *quadric = (const Quadric *)shape;
    const Mat4 Q = quadric->written;
    Text equation = {.arena = report->text.arena};
    quadric_write_equation(&equation, &Q);
    report_string(report, "class", quadric->class->name);
    report_string(report, "equation", equation.bytes);
    report_begin_list(report, "matrix");
    for (int i = 0; i < 4; i++) report_numbers(report, NULL, Q.m[i], 4);
    report_end_list(report);
}

static void explain(const Shape *shape, const Surface *surface, Notes *notes) {
    const Quadric *quadric = (const Quadric *)shape;
    const Mat4 Q = quadric->written;
    const Vec3 Qx = quadric_Qx(&quadric->Q, sub(own_point(surface), quadric->origin));
    text_printf(&notes->text, "%s: ", quadric->class->name);
    quadric_write_equation(&notes->text, &Q);
    if (quadric->class->points == QUADRIC_DOUBLE_PLANE)
        text_add(&notes->text, ", solved as one plane");
    text_add(&notes->text, "\n");
    for (int i = 0; notes->verbose && i < 4; i++) {
        text_printf(&notes->text, "%s %9.5g %9.5g %9.5g %9.5g\n",
                    i ? "   " : "Q =", VEC_PARTS(mat_row(&Q, i)), Q.m[i][3] + 0.0);
    }
    note_quadratic(notes, along_ray(quadric, &surface->own.ray), surface, NULL);
    text_printf(&notes->text, "Qx = " VEC_FORMAT "\n", VEC_PARTS(Qx));
}

static const ShapeType QUADRIC = {"quadric", intersect, normal,  bounds,  inside,
                                  globe_uv,  describe,  explain, FORM_ANY};

// Every ray grazes (n . x + D)^2 = 0, so it is drawn as n . x + D = 0. Each row of Q is a multiple
// of (n, D).
static Mat4 single_plane(const Mat4 *Q) {
    const int k = dominant_axis(vec3(Q->m[0][0], Q->m[1][1], Q->m[2][2]));
    return quadric_of_plane(mat_row(Q, k), Q->m[k][3]);
}

Shape *quadric_new(Arena *arena, const Mat4 *written, const QuadricForm *form,
                   const QuadricClass *class) {
    Quadric *quadric = shape_new(arena, &QUADRIC, sizeof(Quadric));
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
