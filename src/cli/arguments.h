// Reading the command line.
#pragma once

#include "cli/options.h"

// Fills in options that have only their arena. Fails on anything that it does not understand.
void parse_arguments(Options *options, int argc, char **argv);
