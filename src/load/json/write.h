// A scene's tree as text that people can read.
#pragma once

#include "base/text.h"

#include <cjson/cJSON.h>

// With a line for each light, material and object.
void write_json(Text *text, const cJSON *node);
void write_json_on_one_line(Text *text, const cJSON *node);
