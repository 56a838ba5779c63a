// Each shape's arithmetic, in words. The numbers come from the functions that found the hit, called
// again with the same ray, so nothing is shown that did not run.
#include "explain/explain.h"
#include "shapes/polygons/polygons.h"
#include "shapes/quadrics/quadrics.h"
#include "shapes/simple/simple.h"

enum { BRIEF_EDGES = 8 };

typedef struct {
    Text text;
    bool verbose;
    const Shape *shape;
    const Surface *at;
    const Ray *ray; // in the shape's own frame, as is x
    Vec3 x;
} Notes;

static void note_plane(Notes *notes, Vec3 n, double D) {
    text_printf(&notes->text, "plane: A = %.5g, B = %.5g, C = %.5g, D = %.5g\n", VEC_PARTS(n),
                D + 0.0);
    text_printf(&notes->text, "t = -(n.p + D) / n.d = %.5g / %.5g = %.5g\n",
                -(dot(n, notes->ray->p) + D), dot(n, notes->ray->d), plane_t(n, D, notes->ray));
}

static void note_root(Text *text, double t, const Surface *at, const char *beyond) {
    const char *reasons[] = {beyond, at->clipped ? "clipped away" : NULL,
                             at->hit.carved ? "cut away by CSG" : NULL};
    text_printf(text, "root t = %.5g %s", t,
                t == at->hit.own_t  ? "kept"
                : t <= 0            ? "dropped: behind the ray's origin"
                : t > at->hit.own_t ? "dropped: farther than the hit"
                                    : "dropped:");
    for (size_t i = 0, given = 0; t > 0 && t < at->hit.own_t && i < COUNT(reasons); i++)
        if (reasons[i]) text_printf(text, "%s %s", given++ ? " or" : "", reasons[i]);
    text_add(text, "\n");
}

static void note_quadratic(Notes *notes, Quadratic f) {
    Text *text = &notes->text;
    Crossings roots = notes->shape->type->intersect(notes->shape, notes->ray);
    const Cone *cone = as_cone(notes->shape);
    if (cone) roots.count = quadratic_roots(f, roots.t); // of its side, before the ends cut it
    text_printf(text,
                "solved for s = t - %.5g, which keeps digits: a s^2 + b s + c = 0 with a = %.5g, b "
                "= %.5g, c = %.5g\n",
                f.t0 + 0.0, f.a, f.b + 0.0, f.c + 0.0);
    text_printf(text, "written in t, the same equation has a = %.5g, b = %.5g, c = %.5g\n", f.a,
                f.b - 2 * f.a * f.t0, f.c - f.b * f.t0 + f.a * f.t0 * f.t0);
    text_printf(text, "discriminant b^2 - 4ac = %.5g%s\n", discriminant(f),
                f.a == 0 ? "; a = 0, so the equation is linear" : "");
    for (int i = 0; i < roots.count; i++)
        note_root(text, roots.t[i], notes->at, cone ? "beyond an end" : NULL);
    if (notes->at->hit.face != CONE_SIDE) return;
    const Vec3 Qx = notes->shape->type->normal(notes->shape, notes->x, 0);
    text_printf(text, "Qx = " VEC_FORMAT "\n", VEC_PARTS(Qx));
}

static void note_quadric(Notes *notes) {
    const Quadric *quadric = (const Quadric *)notes->shape;
    const Mat4 *Q = &quadric->written;
    text_printf(&notes->text, "%s: ", quadric->class->name);
    quadric_write_equation(&notes->text, Q);
    text_add(&notes->text,
             quadric->class->points == QUADRIC_DOUBLE_PLANE ? ", solved as one plane\n" : "\n");
    for (int i = 0; notes->verbose && i < 4; i++) {
        text_printf(&notes->text, "%s %9.5g %9.5g %9.5g %9.5g\n",
                    i ? "   " : "Q =", VEC_PARTS(mat_row(Q, i)), Q->m[i][3] + 0.0);
    }
    note_quadratic(notes, quadric_along_ray(quadric, notes->ray));
}

static void note_cone(Notes *notes) {
    const Cone *cone = (const Cone *)notes->shape;
    note_quadratic(notes, cone_along_ray(cone, notes->ray));
    if (notes->at->hit.face == CONE_SIDE) return;
    text_printf(&notes->text,
                "the ray meets an end: from height %.5g along the axis it rises %.5g for each t, "
                "so t = %.5g\n",
                dot(sub(notes->ray->p, cone->base), cone->axis), dot(notes->ray->d, cone->axis),
                notes->at->hit.own_t);
}

static void note_flat(Notes *notes) {
    const Plane *plane = (const Plane *)notes->shape;
    note_plane(notes, plane->n, plane->D);
    if (notes->shape->type->is_solid) return;
    const Disk *disk = (const Disk *)plane;
    text_printf(&notes->text, "|x - center| = %.5g, within the radius %.5g\n",
                length(sub(notes->x, disk->center)), disk->radius);
}

static void note_box(Notes *notes) {
    const Box *box = &((const Cuboid *)notes->shape)->box;
    for (int k = 0; k < 3; k++) {
        const Span span = slab_span(coord(notes->ray->p, k), coord(notes->ray->d, k),
                                    coord(box->min, k), coord(box->max, k));
        text_printf(&notes->text, "between the %c faces from t = %.5g to %.5g\n", 'x' + k,
                    span.enter, span.leave);
    }
    text_add(&notes->text, "the box runs from the last entry to the first exit\n");
}

static void note_edge_rule(Notes *notes, bool on_edge) {
    if (!on_edge) return;
    text_add(&notes->text,
             "on an edge, to within rounding: the shared-edge rule gives it to this polygon\n");
}

static void note_triangle(Notes *notes) {
    const TriangleTest test = triangle_test((const Triangle *)notes->shape, notes->ray);
    text_printf(&notes->text, "n = (v_1 - v_0) x (v_2 - v_0) = " VEC_FORMAT "\n",
                VEC_PARTS(test.n));
    text_printf(&notes->text,
                "edge tests, as triple products of edge, ray and v_i - p: %.4g %.4g %.4g; inside "
                "if all are negative\n",
                VEC_PARTS(test.e));
    note_edge_rule(notes, largest(test.e) >= -test.margin);
    text_printf(&notes->text, "t = n.(v_0 - p) / n.d = %.5g / %.5g = %.5g\n",
                dot(test.n, test.to_v0), test.n_dot_d, notes->at->hit.own_t);
}

static void note_convex(Notes *notes, const Polygon *polygon, Vec2 uv) {
    double most = -INFINITY;
    text_add(&notes->text, polygon->planes ? "method 1, edge planes (x - v_i).e_i:"
                                           : "method 2, edge tests e_i(u, v):");
    for (int i = 0; i < polygon->edge_count; i++) {
        const double e = polygon->planes ? edge_plane_at(&polygon->planes[i], notes->x)
                                         : edge_line_at(&polygon->lines[i], uv);
        most = max(most, e);
        if (notes->verbose || i < BRIEF_EDGES) text_printf(&notes->text, " %.4g", e + 0.0);
        if (!notes->verbose && i == BRIEF_EDGES) text_add(&notes->text, " ...");
    }
    text_add(&notes->text, "; inside if all are negative\n");
    note_edge_rule(notes, is_on_edge(polygon, notes->ray, notes->at->hit.own_t, most));
}

static void note_polygon(Notes *notes) {
    const Polygon *polygon = (const Polygon *)notes->shape;
    const Vec2 uv = project(notes->x, polygon->axis);
    Text *text = &notes->text;
    note_plane(notes, polygon->n, polygon->D);
    if (polygon->method != METHOD_3D) {
        text_printf(
            text, "|%c| is largest, so project along the %c axis into %s: (u, v) = (%.5g, %.5g)\n",
            'A' + polygon->axis, 'x' + polygon->axis,
            choice_name(text->arena, "yz|zx|xy", polygon->axis), uv.u + 0.0, uv.v + 0.0);
    }
    if (!polygon->edges) {
        note_convex(notes, polygon, uv);
    } else if (is_on_any_edge(polygon, notes->ray, notes->at->hit.own_t)) {
        note_edge_rule(notes, true);
    } else if (polygon->method == METHOD_ANGLE) {
        text_printf(text, "angle test: %d quarter turns; inside if the whole turns are odd\n",
                    count_quarter_turns(polygon, uv));
    } else {
        text_printf(text, "crossings toward +u: %d; inside if odd\n", count_crossings(polygon, uv));
        for (int i = 0; notes->verbose && i < polygon->edge_count; i++) {
            const Edge *edge = &polygon->edges[i];
            if (!edge_crosses(edge, uv)) continue;
            text_printf(text, "  crosses edge %d, from (%.5g, %.5g) to (%.5g, %.5g)\n", i,
                        edge->from.u, edge->from.v, edge->to.u, edge->to.v);
        }
    }
}

static void note_sphere(Notes *notes) {
    note_quadratic(notes, sphere_along_ray((const Sphere *)notes->shape, notes->ray));
}

static const struct {
    const char *types;
    void (*note)(Notes *notes);
} NOTE_TAKERS[] = {
    {"polygon", note_polygon}, {"triangle", note_triangle},  {"quadric", note_quadric},
    {"sphere", note_sphere},   {CONE_TYPE_NAMES, note_cone}, {"plane|disk", note_flat},
    {"box", note_box}};

Text hit_arithmetic(Arena *arena, const RayRecord *record, bool verbose) {
    const Surface *at = &record->at;
    const Ray *own = &at->own.ray;
    Notes notes = {{.arena = arena}, verbose, at->hit.shape, at, own, own_point(at)};
    text_add(&notes.text,
             record->flush
                 ? "it lies flush with the surface just crossed, so the ray before found it:\n"
                 : "");
    if (magnitude(sub(own->p, record->ray.p)) + magnitude(sub(own->d, record->ray.d)) > ROUNDING) {
        text_printf(&notes.text, "in its own frame: p = " VEC_FORMAT ", d = " VEC_FORMAT "\n",
                    VEC_PARTS(own->p), VEC_PARTS(own->d));
    }
    for (size_t i = 0; i < COUNT(NOTE_TAKERS); i++)
        if (find_choice(notes.shape->type->name, NOTE_TAKERS[i].types) >= 0)
            NOTE_TAKERS[i].note(&notes);
    return notes.text;
}
