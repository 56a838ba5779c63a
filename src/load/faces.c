// From an OBJ file's faces to shapes: normals for smoothing groups, and triangles for warped faces.
#include "load/obj.h"
#include "shapes/polygon.h"

#include <stdlib.h>
#include <string.h>

// Ear clipping takes cubic time at worst. A larger face is drawn whole, in its mean plane.
enum { MOST_CLIPPED = 256 };

#define FLAT 1e-12 // warp, as a share of a face's size, that needs no triangles

typedef struct {
    Obj *obj;
    ShapeList shapes;
    LIST(Vec3) vertices, normals;
    LIST(Vec2) uvs;
} Mesher;

static Outline gather(Mesher *mesher, const Corner *corners, int count) {
    const Obj *obj = mesher->obj;
    mesher->vertices.count = mesher->normals.count = mesher->uvs.count = 0;
    for (int i = 0; i < count; i++) {
        const Corner *c = &corners[i];
        PUSH(obj->scratch, mesher->vertices, obj->vertices.items[c->vertex]);
        if (c->normal >= 0) PUSH(obj->scratch, mesher->normals, obj->normals.items[c->normal]);
        if (c->uv >= 0) PUSH(obj->scratch, mesher->uvs, obj->uvs.items[c->uv]);
    }
    return (Outline){mesher->vertices.items,
                     mesher->normals.count == (size_t)count ? mesher->normals.items : NULL,
                     mesher->uvs.count == (size_t)count ? mesher->uvs.items : NULL, NULL, count};
}

static int by_smoothing_then_line(const void *a, const void *b) {
    const Face *f = a, *g = b;
    if (f->smoothing != g->smoothing) return f->smoothing < g->smoothing ? -1 : 1;
    return (f->line > g->line) - (f->line < g->line);
}

// Adds the face's normal to those of its vertices, weighted by its angle there. `slots` holds each
// vertex's normal; one below `group_start` belongs to an earlier smoothing group.
static void share_normal(Mesher *mesher, const Face *face, int *slots, int group_start) {
    Obj *obj = mesher->obj;
    Corner *corners = &obj->corners.items[face->first];
    const Outline outline = gather(mesher, corners, (int)face->count);
    if (outline.normals) return;
    const Vec3 n = outline_plane(&outline).n, *v = outline.vertices;
    for (int i = 0; i < outline.count; i++) {
        int *slot = &slots[corners[i].vertex];
        if (*slot < group_start) {
            *slot = (int)obj->normals.count;
            PUSH(obj->scratch, obj->normals, splat(0));
        }
        const Vec3 ahead = sub(v[outline_next(&outline, i)], v[i]),
                   behind = sub(v[i ? i - 1 : outline.count - 1], v[i]);
        const double angle = atan2(length(cross(ahead, behind)), dot(ahead, behind));
        obj->normals.items[*slot] = add_scaled(obj->normals.items[*slot], n, angle);
        corners[i].normal = *slot;
    }
}

static void smooth_groups(Mesher *mesher) {
    Obj *obj = mesher->obj;
    Face *faces = obj->faces.items;
    bool mixed = false;
    for (size_t i = 1; i < obj->faces.count; i++) mixed |= faces[i].smoothing != faces[0].smoothing;
    if (mixed) qsort(faces, obj->faces.count, sizeof(Face), by_smoothing_then_line);
    int *slots = arena_resize(obj->scratch, NULL, obj->vertices.count * sizeof(int));
    memset(slots, -1, obj->vertices.count * sizeof(int));
    const size_t given = obj->normals.count;
    for (size_t i = 0, group_start = given; i < obj->faces.count; i++) {
        if (i > 0 && faces[i].smoothing != faces[i - 1].smoothing) group_start = obj->normals.count;
        if (faces[i].smoothing) share_normal(mesher, &faces[i], slots, (int)group_start);
    }
    for (size_t i = given; i < obj->normals.count; i++)
        obj->normals.items[i] = unit_or_zero(obj->normals.items[i]);
    arena_release(obj->scratch, slots);
}

// Faces of no area are common in exported meshes, and harmless.
static void add_shape(Mesher *mesher, const Face *face, Shape *shape) {
    if (!shape) return;
    shape->line = face->line;
    if (face->material && face->material->defined) shape->material = &face->material->material;
    PUSH(&mesher->obj->loader->scene->arena, mesher->shapes, shape);
}

static void add_triangle(Mesher *mesher, const Face *face, const Corner corners[3]) {
    const Outline outline = gather(mesher, corners, 3);
    add_shape(mesher, face, load_polygon(mesher->obj->loader, &outline));
}

// A counterclockwise corner whose triangle holds no other vertex.
static bool is_ear(const Vec2 *v, int count, int i) {
    const Vec2 a = v[(i + count - 1) % count], b = v[i], c = v[(i + 1) % count];
    if (turn(a, b, c) <= 0) return false;
    for (int k = 2; k < count - 1; k++) {
        const Vec2 x = v[(i + k) % count];
        const bool repeats_end = (x.u == a.u && x.v == a.v) || (x.u == c.u && x.v == c.v);
        if (!repeats_end && turn(a, b, x) >= 0 && turn(b, c, x) >= 0 && turn(c, a, x) >= 0)
            return false;
    }
    return true;
}

static void clip_ears(Mesher *mesher, const Face *face, const Outline *outline, Vec3 n) {
    Corner corners[MOST_CLIPPED];
    Vec2 flat[MOST_CLIPPED];
    const int axis = dominant_axis(n);
    for (int i = 0; i < outline->count; i++) {
        corners[i] = mesher->obj->corners.items[face->first + (size_t)i];
        flat[i] = project(outline->vertices[i], axis);
        if (n.at[axis] < 0) flat[i].u = -flat[i].u;
    }
    for (int count = outline->count; count >= 3; count--) {
        int ear = 1; // a face that crosses itself may have none, and loses its first corner
        while (ear < count && !is_ear(flat, count, ear)) ear++;
        ear %= count;
        add_triangle(mesher, face,
                     (Corner[]){corners[(ear + count - 1) % count], corners[ear],
                                corners[(ear + 1) % count]});
        memmove(&corners[ear], &corners[ear + 1], (size_t)(count - 1 - ear) * sizeof(Corner));
        memmove(&flat[ear], &flat[ear + 1], (size_t)(count - 1 - ear) * sizeof(Vec2));
    }
}

static void add_face(Mesher *mesher, const Face *face) {
    const Loader *loader = mesher->obj->loader;
    const Corner *corners = &mesher->obj->corners.items[face->first];
    if (face->count == 3) {
        add_triangle(mesher, face, corners);
        return;
    }
    const Outline outline = gather(mesher, corners, (int)face->count);
    const PlaneFit plane = outline_plane(&outline);
    if (magnitude(plane.n) == 0) return;
    const double size = largest(box_size(box_of_points(outline.vertices, outline.count)));
    if (plane.warp > FLAT * size && outline.count <= MOST_CLIPPED) {
        clip_ears(mesher, face, &outline, plane.n);
    } else {
        add_shape(mesher, face,
                  polygon_new(&loader->scene->arena, &outline, &plane, loader->options->method));
    }
}

ShapeList obj_make_shapes(Obj *obj) {
    Mesher mesher = {.obj = obj};
    smooth_groups(&mesher);
    for (size_t i = 0; i < obj->faces.count; i++) add_face(&mesher, &obj->faces.items[i]);
    void *const lists[] = {obj->vertices.items, obj->normals.items, obj->uvs.items,
                           obj->corners.items, obj->faces.items};
    for (size_t i = 0; i < COUNT(lists); i++) arena_release(obj->scratch, lists[i]);
    return mesher.shapes;
}
