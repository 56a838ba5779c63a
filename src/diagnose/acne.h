// Acne: rays that hit the surface they leave. It depends on the last bits of the student's own
// arithmetic, so it cannot be imitated, and is known by its speckles.
#pragma once

#include "diagnose/diagnosis.h"
#include "diagnose/residue.h"

// The cause has no name if there is no acne.
Cause find_acne(const Residue *residue);
