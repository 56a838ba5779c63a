// Every hypothesis that is worth trying on a picture.
#pragma once

#include "base/list.h"
#include "diagnose/experiment.h"
#include "diagnose/mistake.h"
#include "diagnose/observations.h"

typedef LIST(Hypothesis) Hypotheses;

// In the order of the tables, from the outside in. Of two that draw the same, the first is named.
Hypotheses list_candidates(Experiment *experiment, const Observations *observations);
