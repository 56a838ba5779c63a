// The same answers as plain.h gives, by way of the shortcuts in this folder.
#pragma once

#include "base/arena.h"
#include "scene/scene.h"
#include "tracer/tracer.h"

// The scene must have been prepared with its trees.
Tracer *fast_tracer_new(Arena *arena, const Scene *scene);
