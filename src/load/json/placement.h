// An object's "clip" and "transform".
#pragma once

#include "load/json/json.h"
#include "math/matrix.h"
#include "math/transform_step.h"

#include <cjson/cJSON.h>

// A ValueReader that narrows a Box.
void read_clip(Json *json, const cJSON *node, void *out);
// The product of a list of steps. A NULL node has none. Unless `steps` is NULL, each is stored
// there too.
Mat4 read_transform(Json *json, const cJSON *node, TransformStep *steps);
