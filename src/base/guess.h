// "Did you mean": guessing which of some candidates a misspelt word stands for.
#pragma once

#include "base/names.h"

#include <stddef.h>

enum { LISTED_BYTES = 400 }; // a longer list of candidates is cut short

// Start one as {.word = word}.
typedef struct {
    const char *word;
    const char *best; // NULL while no candidate is close
    size_t distance;  // of the best, in edits
    char candidates[LISTED_BYTES];
    char hint[LISTED_BYTES + 50];
} Guess;

void guess_consider(Guess *guess, const char *candidate);
// `did you mean "radius"?`, or the list of candidates when none is close.
const char *guess_hint(Guess *guess);
// Considers all of the names, and returns the hint.
const char *guess_among(Guess *guess, const Names *names);
