// A course's XML as nodes.
#pragma once

#include "load/courses/common/node.h"
#include "load/json/json.h"

// Returns the outermost element. Fails in a build without expat.
const Node *nodes_of_xml(const Json *file);
