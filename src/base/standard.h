// The parts of the standard library that are used everywhere.
#pragma once

#include <ctype.h>
#include <errno.h>
#include <math.h>
#include <stdarg.h>
#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <strings.h>

// Hints to the compiler. They change no result.
#define FLATTEN __attribute__((flatten)) // inline all that this function calls
#define UNUSED __attribute__((unused))   // a parameter that only the vtable or a callback asks for
#define NOT_INLINED __attribute__((noinline))
#define ALWAYS_INLINE inline __attribute__((always_inline))
#define RARELY __attribute__((cold, noinline)) // keep calls to this out of the usual path
#define KEEP_BRANCH __asm__ volatile("")       // do not turn this branch into arithmetic
