// A proven hypothesis in words.
#pragma once

#include "diagnose/candidates.h"
#include "diagnose/diagnosis.h"
#include "diagnose/evidence.h"
#include "diagnose/experiment.h"
#include "diagnose/mistake.h"

// The cause for the theory's hypothesis at `index`. If other candidates draw the very same picture,
// its advice names them too.
Cause cause_of(Experiment *experiment, const Theory *theory, int index, const Evidence *evidence,
               const Hypotheses *candidates);
