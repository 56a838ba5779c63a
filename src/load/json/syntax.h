// From text to a JSON tree.
#pragma once

#include "load/json/json.h"

// Gives a document its tree. It accepts what people type: comments, trailing commas, and numbers
// such as .5. The text must be one object. From then on messages name the place of `json->at`.
void json_parse(Json *json);
