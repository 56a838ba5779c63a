// From an OBJ file's faces to shapes, with normals for its smoothing groups.
#include "load/obj/obj.h"
#include "shapes/polygons/polygons.h"

typedef struct {
    Obj *obj;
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

ShapeList obj_make_shapes(Obj *obj) {
    Mesher mesher = {.obj = obj};
    smooth_groups(&mesher);
    ShapeList shapes = {0};
    FOR_EACH (face, obj->faces) { // one of no area is common in exported meshes, and harmless
        const Outline outline = gather(&mesher, &obj->corners.items[face->first], (int)face->count);
        const Material *own = face->material ? face->material->material : NULL;
        load_face(obj->loader, &outline, &(Shape){.material = own, .line = face->line}, &shapes);
    }
    void *const lists[] = {obj->vertices.items, obj->normals.items, obj->uvs.items,
                           obj->corners.items, obj->faces.items};
    for (size_t i = 0; i < COUNT(lists); i++) arena_release(obj->scratch, lists[i]);
    return shapes;
}
