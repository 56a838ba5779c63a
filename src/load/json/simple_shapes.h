// The shapes whose keys are a few numbers and vectors.
#pragma once

#include "lecture/shape.h"
#include "load/json/object.h"

Shape *make_sphere(const Object *object);
Shape *make_ellipsoid(const Object *object);
Shape *make_cylinder(const Object *object);
Shape *make_cone(const Object *object);
Shape *make_plane(const Object *object);
Shape *make_disk(const Object *object);
Shape *make_box(const Object *object);
