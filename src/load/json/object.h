// One object of a JSON scene, while it is being read.
#pragma once

#include "lecture/material.h"
#include "lecture/shape.h"
#include "load/json/fields.h"
#include "load/json/reader.h"
#include "math/box.h"

#include <cjson/cJSON.h>
#include <stdbool.h>

typedef struct {
    SceneReader *reader;
    const cJSON *node;
    const char *type;
    Source source;
    const Material *material; // its own or else its parent's; NULL if neither has one
    bool has_own_material;
    Box clip;
    const cJSON *transform; // NULL if it has none
    int nesting;            // how many groups and instances lie around it
    bool is_in_csg;
} Object;

// Reads the keys that every object has, and fills in its source.
void read_common_keys(Object *object);
// Reads the keys of the object's own type. Any key beside these and the common ones is an error.
void read_own_keys(const Object *object, const Field *fields);
