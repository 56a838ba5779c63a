// A "polygon" in a JSON scene.
#pragma once

#include "lecture/shape.h"
#include "load/json/object.h"

Shape *make_polygon(const Object *object);
