// Reading text made of words and numbers between blanks, with '#' comments: NFF, OBJ and MTL.
#pragma once

#include "base/arena.h"
#include "base/choice.h"
#include "base/error.h"
#include "base/text.h"

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

enum { LONGEST_WORD = 31 }; // a longer one is cut short

typedef struct {
    const char *path;
    Text text;
    char *next;
    const char *line_start, *word_start; // for messages
    uint32_t line;
    size_t discarded; // bytes at the start whose memory has been given back
    Locator outer;
    char word[LONGEST_WORD + 1];
} Words;

// Until words_end(), messages begin with the line and column of the last word. The text is used up.
void words_begin(Words *words, const char *path, Text text);
void words_end(Words *words);

// Whether a word follows on this line. A backslash at its end continues the line.
bool words_on_line(Words *words);
// Moves to the next word on any line. Returns false at the end of the file.
bool words_advance(Words *words);
void words_skip_line(Words *words);

// These read from the current line. A word comes in lower case, and lasts until the next.
const char *words_word(Words *words);
// Takes the next word if it is one of these.
bool words_take(Words *words, Choices choices);
double words_number(Words *words);
// Up to the end of the line or its comment, without blanks at either end.
char *words_rest(Words *words, Arena *arena);

// Takes off the quotes, and the blanks outside them, if the name has any.
char *unquoted(char *name);

static inline bool is_blank(char c) { return (unsigned char)c <= ' '; }
static inline bool ends_word(char c) { return is_blank(c) || c == '#' || c == '\\'; }
