// Looking things up by name, and guessing what a misspelt name meant.
#pragma once

#include "base/arena.h"

typedef struct {
    const char *name;
    void *value;
} NameEntry;

// A hash table. It keeps the names' pointers, not copies. Empty slots have no name.
typedef struct {
    Arena *arena;
    NameEntry *slots;
    size_t count, capacity;
} Names;

// Returns false, and changes nothing, if exactly this name is there already.
bool names_add(Names *names, const char *name, void *value);
void *names_find_exact(const Names *names, const char *name);
// The exact name, or else one that differs only in letter case, or else NULL.
void *names_find(const Names *names, const char *name);

// Collects candidates for an unknown `word`. Start it as (Guess){.word = word}.
typedef struct {
    const char *word, *best;
    size_t distance;
    char choices[400], hint[450];
} Guess;

void guess_consider(Guess *guess, const char *candidate);
// `did you mean "radius"?`, or the list of choices when none is close.
const char *guess_hint(Guess *guess);
// The same, from all of the names.
#define HINT(unknown, names) guess_among(&(Guess){.word = (unknown)}, names)
const char *guess_among(Guess *guess, const Names *names);

// The index of `word` among the '|'-separated `choices`, in any letter case, or -1.
int find_choice(const char *word, const char *choices);
const char *choice_name(Arena *arena, const char *choices, int index);
// Like find_choice(), but fails if `word` is not among them.
int choose(const char *word, const char *choices);
