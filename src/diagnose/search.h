// Looking for the theory that explains most of a picture.
#pragma once

#include "diagnose/candidates.h"
#include "diagnose/experiment.h"
#include "diagnose/mistake.h"

// Each hypothesis in the answer is borne out on the choosing sample. The other sample is not used.
Theory find_theory(Experiment *experiment, const Hypotheses *candidates);
