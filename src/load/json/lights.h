// One of a JSON scene's "lights".
#pragma once

#include "load/json/json.h"
#include "scene/light.h"

#include <cjson/cJSON.h>

Light read_light(Json *json, const cJSON *node);
