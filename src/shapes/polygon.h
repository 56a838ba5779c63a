#pragma once

#include "shapes/inside.h"

// Copies the outline, and draws it in `plane`.
Shape *polygon_new(Arena *arena, const Outline *outline, const PlaneFit *plane, Method method);

// A polygon of three vertices in a third of the memory, for meshes. NULL if it has no area.
Shape *triangle_new(Arena *arena, const Outline *outline);

void describe_outline(const Outline *outline, Report *report);

// corners.c: blending what is given at the vertices, for a point of the plane with normal n.
void blend_normals(const Outline *outline, Vec3 n, Surface *surface);
// Without texture coordinates, the image is stretched over the polygon, its foot along edge 0.
Vec2 blend_uvs(const Outline *outline, Vec3 n, Vec3 x);
