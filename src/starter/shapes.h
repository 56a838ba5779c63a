// Two simple shapes, which show how to implement the vtable in lecture/shape.h.
#pragma once

#include "lecture/example_world.h"
#include "lecture/material.h"
#include "math/vec.h"

void add_sphere(ExampleWorld *scene, Vec3 center, double radius, const Material *material);

// Adds the whole plane of a polygon. The side to which its normal points has the material, and the
// other side is black. The picture therefore shows whether the plane equation is right, including
// its sign, without depending on any point-in-polygon test.
void add_whole_plane(ExampleWorld *scene, const Vec3 *vertices, int count,
                     const Material *material);
