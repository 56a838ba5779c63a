// Pictures of what the tracer knows, in place of light.
#pragma once

#include "base/compiler.h"
#include "math/color.h"
#include "math/ray.h"
#include "render/film.h"
#include "tracer/tracer.h"

// What an eye ray shows in the scene's mode, which must not be MODE_SHADED.
NOT_INLINED Color mode_color(const Film *film, Tracer *tracer, const Ray *ray);
