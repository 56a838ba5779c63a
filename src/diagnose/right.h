// What a picture is shown to get right, and where its author should look next.
#pragma once

#include "diagnose/diagnosis.h"
#include "diagnose/experiment.h"
#include "diagnose/mistake.h"
#include "diagnose/observations.h"
#include "diagnose/outlines.h"

// `seen` and `outlines` are under the theory, which holds every mistake that was proven. It reads
// the diagnosis's causes.
void add_what_is_right(const Experiment *experiment, const Theory *theory, const Observations *seen,
                       const Outlines *outlines, Diagnosis *diagnosis);
