#include "diagnose/diagnosis.h"

#include "base/arena.h"
#include "base/compiler.h"

Diagnosis diagnose(UNUSED Arena *arena, UNUSED const Submission *submission) {
    return (Diagnosis){0};
}
