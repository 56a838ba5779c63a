// Hints to the compiler. None of them changes a result.
#pragma once

// Inline everything that this function calls.
#define FLATTEN __attribute__((flatten))
#define NOT_INLINED __attribute__((noinline))
#define ALWAYS_INLINE inline __attribute__((always_inline))
// The function is seldom called, so keep it out of its callers' usual path.
#define RARELY __attribute__((cold, noinline))
#define SELDOM(condition) __builtin_expect(condition, 0)
// A parameter that is there only because a vtable or a callback asks for it.
#define UNUSED __attribute__((unused))
// The parameter at this position is a printf format, so check the arguments against it.
#define PRINTF_LIKE(position) __attribute__((format(printf, position, (position) + 1)))
