// The ways in which any picture's reader refuses a file.
#pragma once

#include "base/error.h"

// The file is sound, but of a kind that rt does not read.
_Noreturn static inline void fail_unsupported(const char *path, const char *kind) {
    fail("%s: %s is not supported; use PNG", path, kind);
}

_Noreturn static inline void fail_truncated(const char *path) {
    fail("%s is truncated; save or copy it again", path);
}

_Noreturn static inline void fail_damaged(const char *path, const char *why) {
    fail("%s is truncated or damaged (%s)", path, why);
}
