// Each shape's arithmetic, in words. The numbers come from the functions that found the hit, called
// again with the same ray, in the shape's own frame. So nothing is shown that did not run.
#include "explain/explain.h"
#include "shapes/polygons/polygons.h"
#include "shapes/quadrics/quadrics.h"
#include "shapes/simple/simple.h"

#define ON_EDGE "on an edge, to within rounding: the shared-edge rule gives it to this polygon\n"
#define NOTE(...) text_printf(&out->text, __VA_ARGS__)

enum { BRIEF_EDGES = 8 };

static void note_plane(Arithmetic *out, Vec3 n, double D, const Ray *ray) {
    NOTE("plane: A = %.5g, B = %.5g, C = %.5g, D = %.5g\n", PARTS(n), D + 0.0);
    NOTE("t = -(n.p + D) / n.d = %.5g / %.5g = %.5g\n", -(dot(n, ray->p) + D), dot(n, ray->d),
         plane_t(n, D, ray));
}

static void note_root(Arithmetic *out, double t, const Surface *at) {
    const char *reasons[] = {as_cone(at->hit.shape) ? "beyond an end" : NULL,
                             at->clipped ? "clipped away" : NULL,
                             at->hit.carved ? "cut away by CSG" : NULL};
    NOTE("root t = %.5g %s", t, t == at->hit.own_t ? "kept" : "dropped:");
    if (t <= 0) NOTE(" behind the ray's origin");
    if (t > at->hit.own_t) NOTE(" farther than the hit");
    for (size_t i = 0, given = 0; t > 0 && t < at->hit.own_t && i < COUNT(reasons); i++)
        if (reasons[i]) NOTE("%s %s", given++ ? " or" : "", reasons[i]);
    NOTE("\n");
}

static void note_quadratic(Arithmetic *out, Quadratic f, const Surface *at) {
    const Shape *shape = at->hit.shape;
    out->roots = shape->type->intersect(shape, &at->own.ray);
    if (as_cone(shape)) out->roots.count = quadratic_roots(f, out->roots.t); // of its endless side
    out->abc = vec3(f.a, f.b - 2 * f.a * f.t0, f.c - f.b * f.t0 + f.a * f.t0 * f.t0);
    NOTE("solved for s = t - %.5g, which keeps digits: a s^2 + b s + c = 0 ", f.t0 + 0.0);
    NOTE("with a = %.5g, b = %.5g, c = %.5g\n", f.a, f.b + 0.0, f.c + 0.0);
    NOTE("written in t, the same equation has a = %.5g, b = %.5g, c = %.5g\n", PARTS(out->abc));
    NOTE("discriminant b^2 - 4ac = %.5g%s\n", discriminant(f),
         f.a == 0 ? "; a = 0, so the equation is linear" : "");
    for (int i = 0; i < out->roots.count; i++) note_root(out, out->roots.t[i], at);
    const Vec3 Qx = shape->type->normal(shape, own_point(at), 0);
    if (at->hit.face == CONE_SIDE) NOTE("Qx = " XYZ "\n", PARTS(Qx));
}

static void note_quadric(Arithmetic *out, const Quadric *quadric, const Surface *at) {
    const Mat4 *Q = &quadric->written;
    NOTE("%s: ", quadric->class->name);
    quadric_write_equation(&out->text, Q);
    NOTE("%s\n", quadric->class->points == QUADRIC_DOUBLE_PLANE ? ", solved as one plane" : "");
    for (int i = 0; out->verbose && i < 4; i++)
        NOTE("%s %9.5g %9.5g %9.5g %9.5g\n", i ? "   " : "Q =", PARTS(mat_row(Q, i)),
             Q->m[i][3] + 0.0);
    note_quadratic(out, quadric_along_ray(quadric, &at->own.ray), at);
}

static void note_cone(Arithmetic *out, const Cone *cone, const Surface *at) {
    const Ray *ray = &at->own.ray;
    note_quadratic(out, cone_along_ray(cone, ray), at);
    if (at->hit.face == CONE_SIDE) return;
    NOTE("the ray meets an end: from height %.5g ", dot(sub(ray->p, cone->base), cone->axis));
    NOTE("along the axis it rises %.5g for each t, so t = %.5g\n", dot(ray->d, cone->axis),
         at->hit.own_t);
}

static void note_box(Arithmetic *out, Box box, const Ray *ray) {
    for (int k = 0; k < 3; k++) {
        const Span span = box_span(&box, ray, k);
        NOTE("between the %c faces from t = %.5g to %.5g\n", 'x' + k, span.enter, span.leave);
    }
    NOTE("the box runs from the last entry to the first exit\n");
}

static void note_triangle(Arithmetic *out, const Triangle *triangle, const Surface *at) {
    const TriangleTest test = triangle_test(triangle, &at->own.ray);
    out->outline = (Outline){triangle->v, .count = 3};
    for (int k = 0; k < 3; k++) PUSH(out->text.arena, out->tests, coord(test.e, k));
    NOTE("n = (v_1 - v_0) x (v_2 - v_0) = " XYZ "\n", PARTS(test.n));
    NOTE("edge tests, as triple products of edge, ray and v_i - p: ");
    NOTE("%.4g %.4g %.4g; inside if all are negative\n", PARTS(test.e));
    if (largest(test.e) >= -test.margin) NOTE(ON_EDGE);
    NOTE("t = n.(v_0 - p) / n.d = %.5g / %.5g = %.5g\n", dot(test.n, test.to_v0), test.n_dot_d,
         at->hit.own_t);
}

static void note_convex(Arithmetic *out, const Polygon *polygon, const Surface *at) {
    const Vec3 x = own_point(at);
    double most = -INFINITY;
    NOTE(polygon->lines ? "method 2, edge tests e_i(u, v):" : "method 1, tests (x - v_i).e_i:");
    for (int i = 0; i < polygon->edge_count; i++) {
        const double e = polygon->planes
                             ? edge_plane_at(&polygon->planes[i], x)
                             : edge_line_at(&polygon->lines[i], project(x, polygon->axis));
        most = max(most, e);
        PUSH(out->text.arena, out->tests, e);
        if (out->verbose || i < BRIEF_EDGES) NOTE(" %.4g", e + 0.0);
        if (!out->verbose && i == BRIEF_EDGES) NOTE(" ...");
    }
    NOTE("; inside if all are negative\n");
    if (is_on_edge(polygon, &at->own.ray, at->hit.own_t, most)) NOTE(ON_EDGE);
}

static void note_polygon(Arithmetic *out, const Polygon *polygon, const Surface *at) {
    const int axis = polygon->axis;
    const Vec2 uv = project(own_point(at), axis);
    out->outline = polygon->outline;
    note_plane(out, polygon->n, polygon->D, &at->own.ray);
    if (polygon->method != METHOD_3D) {
        NOTE("|%c| is largest, so project along the %c axis into ", 'A' + axis, 'x' + axis);
        NOTE("%.2s: (u, v) = (%.5g, %.5g)\n", &"yzxy"[axis], uv.u + 0.0, uv.v + 0.0);
    }
    if (!polygon->edges) {
        note_convex(out, polygon, at);
    } else if (is_on_any_edge(polygon, &at->own.ray, at->hit.own_t)) {
        NOTE(ON_EDGE);
    } else if (polygon->method == METHOD_ANGLE) {
        NOTE("angle test: %d quarter turns; inside if the whole turns are odd\n",
             count_quarter_turns(polygon, uv));
    } else {
        NOTE("crossings toward +u: %d; inside if odd\n", count_crossings(polygon, uv));
        out->crossings = true;
    }
    for (int i = 0; out->crossings && polygon->edges && i < polygon->edge_count; i++) {
        const Edge *e = &polygon->edges[i];
        PUSH(out->text.arena, out->tests, edge_crosses(e, uv));
        if (out->verbose && edge_crosses(e, uv))
            NOTE("  crosses edge %d, from (%.5g, %.5g) to (%.5g, %.5g)\n", i, e->from.u, e->from.v,
                 e->to.u, e->to.v);
    }
}

Arithmetic hit_arithmetic(Arena *arena, const RayRecord *record, bool verbose) {
    const Surface *at = &record->at;
    const Ray *ray = &at->own.ray;
    const void *shape = at->hit.shape;
    const Plane *plane = shape;
    const Disk *disk = shape;
    Arithmetic result = {{.arena = arena}, .verbose = verbose}, *out = &result;
    NOTE("%s", record->flush ? "flush with the last surface, so found by the same ray:\n" : "");
    if (magnitude(sub(ray->p, record->ray.p)) + magnitude(sub(ray->d, record->ray.d)) > ROUNDING)
        NOTE("in its own frame: p = " XYZ ", d = " XYZ "\n", PARTS(ray->p), PARTS(ray->d));
    if (is_a(shape, "polygon")) note_polygon(out, shape, at);
    if (is_a(shape, "triangle")) note_triangle(out, shape, at);
    if (is_a(shape, "quadric")) note_quadric(out, shape, at);
    if (is_a(shape, "sphere")) note_quadratic(out, sphere_along_ray(shape, ray), at);
    if (as_cone(shape)) note_cone(out, shape, at);
    if (is_a(shape, "box")) note_box(out, ((const Cuboid *)shape)->box, ray);
    if (is_a(shape, "plane|disk")) note_plane(out, plane->n, plane->D, ray);
    if (is_a(shape, "disk"))
        NOTE("|x - center| = %.5g, within the radius %.5g\n",
             length(sub(own_point(at), disk->center)), disk->radius);
    return result;
}
