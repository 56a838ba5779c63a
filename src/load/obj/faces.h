// From an OBJ file's faces to shapes.
#pragma once

#include "load/loader.h"
#include "load/obj/model.h"

// Uses up the model's lists. A face of no area is left out: it is common in exported meshes, and
// harmless.
ShapeList obj_make_shapes(ObjModel *model);
