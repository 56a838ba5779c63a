// Colours out of JSON nodes: [r, g, b] or one number, both linear, or "#rrggbb" in sRGB.
#pragma once

#include "load/json/json.h"

#include <cjson/cJSON.h>

// Each is a ValueReader into a Color. A weight may be of any size, without a warning.
void read_color(Json *json, const cJSON *node, void *out);
void read_signed_color(Json *json, const cJSON *node, void *out);
void read_weight(Json *json, const cJSON *node, void *out);
