// The top level of a JSON scene.
#pragma once

#include "load/json/json.h"
#include "load/loader.h"

void load_json_scene(Loader *loader, Json *json);
