#pragma once

#include "render/tracer.h"

// The light that comes back along an eye ray.
Color shade(Tracer *tracer, const Ray *ray);
