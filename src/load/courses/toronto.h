// Toronto's CSC317: JSON, with triangle soups in STL files.
#pragma once

#include "load/courses/common/node.h"
#include "load/loader.h"

#include <cjson/cJSON.h>

const cJSON *translate_toronto(Loader *loader, const Node *root);
