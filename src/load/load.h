// From a file to a scene.
#pragma once

#include "lecture/polygon.h"
#include "scene/scene.h"

typedef struct {
    Method method;
    LIST(Parameter) overrides; // the last of one name counts
} LoadOptions;

// Reads JSON, NFF or OBJ, by the extension of `path`, into a zeroed scene.
void scene_load(Scene *scene, const char *path, const LoadOptions *options);
