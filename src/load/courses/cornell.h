// Cornell's CS 4620: XML, with shaders.
#pragma once

#include "load/courses/common/node.h"
#include "load/loader.h"

#include <cjson/cJSON.h>

const cJSON *translate_cornell(Loader *loader, const Node *root);
