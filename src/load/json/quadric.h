// A "quadric" in a JSON scene.
#pragma once

#include "lecture/shape.h"
#include "load/json/object.h"

Shape *make_quadric(const Object *object);
