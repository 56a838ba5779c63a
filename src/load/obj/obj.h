// A Wavefront OBJ file as it is written, before its faces become shapes.
#pragma once

#include "load/load.h"

typedef struct {
    Material *material; // NULL until a library defines it
    uint32_t first_use; // a line of the OBJ file, or 0
} ObjMaterial;

// Indices from 0; -1 where there is none.
typedef struct {
    int vertex, uv, normal;
} Corner;

typedef struct {
    const ObjMaterial *material;
    uint32_t first, count; // among the corners
    uint32_t smoothing;    // its group; 0 is flat
    uint32_t line;
} Face;

typedef struct {
    Loader *loader;
    Arena *scratch;
    LIST(Vec3) vertices, normals;
    LIST(Vec2) uvs;
    LIST(Corner) corners;
    LIST(Face) faces;
    Names materials, warned;
} Obj;

static inline void obj_warn_once(Obj *obj, const char *message) {
    if (names_add(&obj->warned, message, obj)) warning("%s", message);
}

// mtl.c. A material may be named before its library is read, so this makes it if it is new.
ObjMaterial *obj_material(Obj *obj, const char *name);
void obj_read_library(Obj *obj, const char *path);

// faces.c
ShapeList obj_make_shapes(Obj *obj);
