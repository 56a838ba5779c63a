// METU's CENG 477: XML. A variant is a camera's image name, without its extension.
#pragma once

#include "load/courses/common/node.h"
#include "load/loader.h"

#include <cjson/cJSON.h>

const cJSON *translate_metu(Loader *loader, const Node *root);
