// A material in a JSON scene.
#pragma once

#include "lecture/material.h"
#include "load/json/reader.h"

#include <cjson/cJSON.h>

// Adds it to the scene.
Material *read_new_material(SceneReader *reader, const cJSON *node);
