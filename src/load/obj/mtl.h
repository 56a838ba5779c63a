// The material libraries of OBJ files.
#pragma once

#include "load/obj/model.h"

// Defines the library's materials in the model.
void read_mtl_file(ObjModel *model, const char *path);
