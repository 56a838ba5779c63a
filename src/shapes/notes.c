#include "shapes/notes.h"

void note_plane(Notes *notes, Vec3 n, double D, const Surface *surface) {
    const Ray *ray = &surface->own.ray;
    text_printf(&notes->text, "plane: A = %.5g, B = %.5g, C = %.5g, D = %.5g\n", VEC_PARTS(n),
                D + 0.0);
    text_printf(&notes->text, "t = -(n.p + D) / n.d = %.5g / %.5g = %.5g\n", -(dot(n, ray->p) + D),
                dot(n, ray->d), surface->own.t);
}

static void note_root(Text *text, double t, const Surface *surface, const char *beyond) {
    if (fabs(t - surface->own.t) <= ROUNDING * fabs(t)) {
        text_add(text, "kept");
    } else if (t <= 0) {
        text_add(text, "dropped: behind the ray's origin");
    } else if (t > surface->own.t) {
        text_add(text, "dropped: farther than the hit");
    } else {
        const char *reasons[] = {beyond, surface->clipped ? "clipped away" : NULL,
                                 surface->carved ? "cut away by CSG" : NULL};
        text_add(text, "dropped:");
        for (size_t i = 0, given = 0; i < COUNT(reasons); i++) {
            if (reasons[i]) text_printf(text, "%s %s", given++ ? " or" : "", reasons[i]);
        }
    }
}

void note_quadratic(Notes *notes, Quadratic f, const Surface *surface, const char *beyond) {
    Text *text = &notes->text;
    // Substituting s = t - t0 gives the lecture's coefficients; the discriminant is the same.
    text_printf(text, "a t^2 + b t + c = 0 with a = %.5g, b = %.5g, c = %.5g\n", f.a,
                f.b - 2 * f.a * f.t0, f.c - f.b * f.t0 + f.a * f.t0 * f.t0);
    if (notes->verbose) {
        text_printf(text, "solved for s = t - %.5g, which keeps digits: b = %.5g, c = %.5g\n", f.t0,
                    f.b, f.c);
    }
    text_printf(text, "discriminant b^2 - 4ac = %.5g%s\n", discriminant(f),
                f.a == 0 ? "; a = 0, so the equation is linear" : "");
    double t[2];
    const int count = quadratic_roots(f, t);
    for (int i = 0; i < count; i++) {
        text_printf(text, "root t = %.5g ", t[i]);
        note_root(text, t[i], surface, beyond);
        text_add(text, "\n");
    }
}
