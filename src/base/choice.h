// Picking a word from a fixed list, in any letter case. A list is an array that ends with NULL.
#pragma once

#include "base/arena.h"

#include <stdbool.h>
#include <stddef.h>

typedef const char *const *Choices;

// A list written in place, as in is_one_of(word, CHOICES("on", "off")).
#define CHOICES(...) ((const char *const[]){__VA_ARGS__, NULL})

bool is_one_of(const char *word, Choices choices);
// The word's index. Fails, listing the choices, if it is not among them.
int choose(const char *word, Choices choices);
// The choices as help and messages write them: "on|off".
const char *choices_joined(Arena *arena, Choices choices);
