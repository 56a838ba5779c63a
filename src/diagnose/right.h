// What a picture is shown to get right, and where its author should look next.
#pragma once

#include "diagnose/diagnosis.h"
#include "diagnose/observations.h"
#include "diagnose/outlines.h"
#include "diagnose/residue.h"

// `seen` and `outlines` are under the residue's theory, which holds every mistake that was proven.
// It reads the diagnosis's causes.
void add_what_is_right(const Residue *residue, const Observations *seen, const Outlines *outlines,
                       Diagnosis *diagnosis);
