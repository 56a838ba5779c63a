// Eric Haines' Neutral File Format.
#pragma once

#include "load/loader.h"

void load_nff_scene(Loader *loader, const char *path);
