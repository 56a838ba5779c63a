// A course's JSON as nodes.
#pragma once

#include "load/courses/common/node.h"
#include "load/json/json.h"

// The file must have been parsed.
const Node *nodes_of_json(const Json *file);
