// What a polygon needs beyond the lecture: fitting its plane, guards against rounding at its edges,
// values given at its vertices, and a smaller form for the triangles of meshes.
#pragma once

#include "lecture/polygon.h"
#include "shapes/shapes.h"

// A x + B y + C z + D = 0, with n = (A, B, C).
typedef struct {
    Vec3 n; // unit, or 0 if the vertices lie on one line
    double D;
    double warp;  // the farthest that a vertex lies off it
    int farthest; // that vertex
} PlaneFit;

// outline.c
PlaneFit outline_plane(const Outline *outline);
// The vertex that most likely spoils a polygon warped by more than `allowed`, and its distance.
int outline_stray(const Outline *outline, const PlaneFit *plane, double allowed, double *distance);
// Holes count against it, whichever way they wind.
double outline_area(const Outline *outline, Vec3 n);
bool outline_is_convex(const Outline *outline, Vec3 n);

static inline Box outline_box(const Outline *o) { return box_of_points(o->vertices, o->count); }

// Twice the signed area of the triangle abc: positive if it runs counterclockwise.
static inline double turn(Vec2 a, Vec2 b, Vec2 c) {
    return (b.u - a.u) * (c.v - a.v) - (b.v - a.v) * (c.u - a.u);
}

// Whether projected areas are no more than rounding would give vertices in this box.
static inline bool lies_on_a_line(Vec3 areas, Box box) {
    return magnitude(areas) <= DBL_EPSILON * box_magnitude(box) * largest(box_size(box));
}

// ears.c. Stores the corners of each triangle, and returns how many there are: 0 for a flat
// polygon, and for one so large that the cubic time of ear clipping would show.
enum { MOST_CLIPPED = 256 };
int cut_if_warped(const Outline *outline, const PlaneFit *plane, int triangles[MOST_CLIPPED][3]);

// setup.c. Copies the outline, and draws it in `plane`.
Shape *polygon_new(Arena *arena, const Outline *outline, const PlaneFit *plane, Method method);

// A concave polygon's range of v is cut into bands, each with the edges that reach into it.
typedef struct Bands {
    int count;
    const int *start, *edges; // band i has edges[start[i]] up to edges[start[i + 1]]
    double v_low, per_unit;
    double overlap; // an edge this near a band is in it too
} Bands;

typedef struct {
    const int *index;
    int count;
} EdgeList;

static inline int band_of(const Bands *bands, double v) {
    return (int)clamp((v - bands->v_low) * bands->per_unit, 0, bands->count - 1);
}

// Every edge that reaches v, and a few that only come near.
static inline EdgeList edges_level_with(const Polygon *polygon, double v) {
    const int *start = &polygon->bands->start[band_of(polygon->bands, v)];
    return (EdgeList){polygon->bands->edges + start[0], start[1] - start[0]};
}

// edge_rule.c. Whether the ray's point at t is on an edge, for all that rounding lets us know: by
// its largest edge test e, or by all its edges.
bool is_on_edge(const Polygon *polygon, const Ray *ray, double t, double e);
bool is_on_any_edge(const Polygon *polygon, const Ray *ray, double t);
// Whether the ray's line goes through the polygon, decided so that a ray through an edge or vertex
// that polygons share crosses exactly one of them.
bool edge_rule(const Outline *outline, const Ray *ray);

// corners.c: blending what is given at the vertices, at a point of the plane with normal n.
void blend_normals(const Outline *outline, Surface *at);
// Without texture coordinates, the image is stretched over the polygon, its foot along edge 0.
Vec2 blend_uvs(const Outline *outline, Vec3 n, Vec3 x);
// The rest of the polygon's vtable.
void polygon_refine(const Shape *shape, Surface *at);
Vec2 polygon_uv(const Shape *shape, Vec3 x, Vec3 n);
Box polygon_bounds(const Shape *shape, Box region, bool solid);

// triangle.c: a polygon of three vertices in a third of the memory.
typedef struct {
    Shape shape;
    Vec3 v[3];
    float size; // of its box
    bool has_normals, has_uvs;
    float corners[]; // nine for normals, then six for texture coordinates, where it has them
} Triangle;

typedef struct {
    Vec3 n, to_v0; // n is at twice the triangle's area
    double n_dot_d;
    Vec3 e;        // one test for each edge, negative inside
    double margin; // a test within this of 0 is on the edge
} TriangleTest;

// NULL if it has no area.
Shape *triangle_new(Arena *arena, const Outline *outline);
TriangleTest triangle_test(const Triangle *triangle, const Ray *ray);
