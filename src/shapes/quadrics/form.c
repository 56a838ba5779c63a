// The algebra of Q: its centre, its class and its equation.
#include "shapes/quadrics/quadrics.h"

// An eigenvalue this much smaller than the largest is what rounding left of 0.
#define NEGLIGIBLE (4 * ROUNDING)
#define WEAK 1e-3

Mat4 quadric_of_plane(Vec3 n, double D) {
    Mat4 Q = {0};
    for (int k = 0; k < 3; k++) Q.m[k][3] = Q.m[3][k] = coord(n, k) / 2;
    Q.m[3][3] = D;
    return Q;
}

Mat4 quadric_absolute(const Mat4 *Q) {
    Mat4 result;
    for (int i = 0; i < 16; i++) result.m[i / 4][i % 4] = fabs(Q->m[i / 4][i % 4]);
    return result;
}

// Terms that cancel to within the rounding of Q's own entries make exactly 0.
static double settled(long double sum, double terms) {
    return fabsl(sum) <= DBL_EPSILON * terms ? 0 : (double)sum;
}

Mat4 quadric_about(const Mat4 *Q, Vec3 origin) {
    const Mat4 terms = quadric_absolute(Q);
    const double x[4] = {origin.x, origin.y, origin.z, 1};
    const Vec3 sizes = quadric_Qx(&terms, absolute(origin));
    Mat4 moved = *Q;
    long double xQx = 0;
    for (int i = 0; i < 4; i++) {
        long double Qx = 0;
        for (int j = 0; j < 4; j++) Qx += (long double)Q->m[i][j] * x[j];
        xQx += x[i] * Qx;
        if (i < 3) moved.m[i][3] = moved.m[3][i] = settled(Qx, coord(sizes, i));
    }
    moved.m[3][3] = settled(xQx, quadric_xQx(&terms, absolute(origin)));
    return moved;
}

// Q along its principal axes: the sum of value_k u_k^2 + 2 linear_k u_k, plus a constant.
typedef struct {
    double values[3], linear[3], steepness; // the last is the largest value's size
    Vec3 axes[3];
} Principal;

static Principal principal(const Mat4 *Q) {
    Principal form;
    const Vec3 all = mat_eigen(Q, form.axes);
    form.steepness = magnitude(all);
    for (int k = 0; k < 3; k++) {
        form.values[k] = fabs(coord(all, k)) <= NEGLIGIBLE * form.steepness ? 0 : coord(all, k);
        form.linear[k] = dot(form.axes[k], mat_column(Q, 3));
    }
    return form;
}

Vec3 quadric_center(const Mat4 *Q) {
    const Principal form = principal(Q);
    Vec3 x = splat(0);
    for (int k = 0; k < 3; k++)
        if (form.values[k] != 0) x = add_scaled(x, form.axes[k], -form.linear[k] / form.values[k]);
    return x;
}

// A paraboloid typed in decimals is really an ellipsoid or a hyperboloid, with its centre absurdly
// far along a barely curved axis. Such an axis is followed only if that leads nearer the surface.
Vec3 quadric_anchor(const Mat4 *Q) {
    const Principal form = principal(Q);
    Vec3 anchor = splat(0);
    double constant = Q->m[3][3];
    for (int step = 0; step < 6; step++) { // the strong axes, and then the weak
        const double value = form.values[step % 3], linear = form.linear[step % 3];
        const bool weak = fabs(value) < WEAK * form.steepness;
        if (value == 0 || weak != (step >= 3)) continue;
        const double then = constant - linear * linear / value;
        if (weak && fabs(then) > fabs(constant)) continue;
        anchor = add_scaled(anchor, form.axes[step % 3], -linear / value);
        constant = then;
    }
    return anchor;
}

// What is left beside the squares: a linear term, or a constant of some sign.
enum { NEGATIVE, ZERO, POSITIVE, LINEAR };

// By the signs of the squares' factors, written with no fewer plus than minus.
static const struct {
    int plus, minus, rest;
    QuadricClass class;
} CLASSES[] = {
    {3, 0, NEGATIVE, {"ellipsoid", QUADRIC_SURFACE}},
    {3, 0, ZERO, {"imaginary elliptic cone (a point)", QUADRIC_POINT_OR_LINE}},
    {3, 0, POSITIVE, {"imaginary ellipsoid", QUADRIC_IMAGINARY}},
    {2, 1, NEGATIVE, {"hyperboloid of one sheet", QUADRIC_SURFACE}},
    {2, 1, ZERO, {"elliptic cone", QUADRIC_SURFACE}},
    {2, 1, POSITIVE, {"hyperboloid of two sheets", QUADRIC_SURFACE}},
    {2, 0, LINEAR, {"elliptic paraboloid", QUADRIC_SURFACE}},
    {2, 0, NEGATIVE, {"elliptic cylinder", QUADRIC_SURFACE}},
    {2, 0, ZERO, {"imaginary intersecting planes (a line)", QUADRIC_POINT_OR_LINE}},
    {2, 0, POSITIVE, {"imaginary elliptic cylinder", QUADRIC_IMAGINARY}},
    {1, 1, LINEAR, {"hyperbolic paraboloid", QUADRIC_SURFACE}},
    {1, 1, NEGATIVE, {"hyperbolic cylinder", QUADRIC_SURFACE}},
    {1, 1, ZERO, {"intersecting planes", QUADRIC_SURFACE}},
    {1, 0, LINEAR, {"parabolic cylinder", QUADRIC_SURFACE}},
    {1, 0, NEGATIVE, {"parallel planes", QUADRIC_SURFACE}},
    {1, 0, ZERO, {"coincident planes", QUADRIC_DOUBLE_PLANE}},
    {1, 0, POSITIVE, {"imaginary parallel planes", QUADRIC_IMAGINARY}},
    {0, 0, LINEAR, {"plane", QUADRIC_SURFACE}},
};

const QuadricClass *quadric_classify(const QuadricForm *centered) {
    const Principal form = principal(&centered->Q);
    const double blur = NEGLIGIBLE * magnitude(centered->origin); // of the centre
    double constant = centered->Q.m[3][3];
    int plus = 0, minus = 0, rest = ZERO;
    for (int k = 0; k < 3; k++) {
        plus += form.values[k] > 0;
        minus += form.values[k] < 0;
        if (form.values[k] == 0 && fabs(form.linear[k]) > form.steepness * blur) rest = LINEAR;
    }
    const bool negated = minus > plus || (minus == plus && constant > 0); // -Q is the same surface
    if (negated) constant = -constant;
    if (rest != LINEAR && fabs(constant) > form.steepness * blur * blur)
        rest = constant < 0 ? NEGATIVE : POSITIVE;
    for (size_t i = 0; i < COUNT(CLASSES); i++)
        if (CLASSES[i].plus == (negated ? minus : plus) &&
            CLASSES[i].minus == (negated ? plus : minus) && CLASSES[i].rest == rest)
            return &CLASSES[i].class;
    fail("no x, y or z is left in this quadric, so it is no surface; check its terms");
}

void quadric_write_equation(Text *text, const Mat4 *Q) {
    static const struct {
        int i, j;
        const char *name;
    } TERMS[] = {{0, 0, "x^2"}, {1, 1, "y^2"}, {2, 2, "z^2"}, {0, 1, "xy"}, {0, 2, "xz"},
                 {1, 2, "yz"},  {0, 3, "x"},   {1, 3, "y"},   {2, 3, "z"},  {3, 3, ""}};
    bool first = true;
    for (size_t n = 0; n < COUNT(TERMS); n++) {
        const double factor = Q->m[TERMS[n].i][TERMS[n].j] * (TERMS[n].i == TERMS[n].j ? 1 : 2);
        if (factor == 0) continue;
        text_add(text, factor < 0 ? (first ? "-" : " - ") : (first ? "" : " + "));
        if (fabs(factor) != 1 || !*TERMS[n].name) text_printf(text, "%.10g", fabs(factor));
        text_add(text, TERMS[n].name);
        first = false;
    }
    text_add(text, " = 0");
}
