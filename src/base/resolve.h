// Finding the file that another file names, when the name was written on another machine.
#pragma once

#include "base/arena.h"

// `written` is a path in the file `referrer`. It may have backslashes, another letter case, or a
// folder that only its author has. If nothing is found, this returns the path to complain of.
char *path_resolve(Arena *arena, const char *referrer, const char *written);
