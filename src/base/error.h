// Errors and warnings. fail() unwinds to the nearest attempt(), and nothing leaks on the way,
// because arenas own all memory. Each thread has its own attempts; only the main one may warn.
#pragma once

#include "base/compiler.h"

#include <stdbool.h>
#include <stddef.h>

enum {
    MESSAGE_SIZE = 3 * 4096, // room for two of the longest paths, and a sentence
    SUBJECT_SIZE = 2048,
};

// Where a parser stands. It is printed as "scene.json:12:7: objects[3].radius: ".
typedef struct {
    const char *path; // NULL if the place is not in a file
    int line, column; // from 1; a column of 0 is left out
    char subject[SUBJECT_SIZE];
} Place;

// Fills in a zeroed Place. It must not fail or allocate.
typedef struct {
    void (*locate)(const void *context, Place *place);
    const void *context;
} Locator;

// An error or a warning.
typedef struct {
    char text[MESSAGE_SIZE]; // the place, if there is one, and then the cause
    size_t path_length;      // of the path that the text begins with
    int line, column;        // 0 if it names no place in a file
    size_t subject_start;    // in the text: after the line and column
    size_t cause_start;      // in the text: after the whole place
} Message;

// Runs the job. If it fails, fills in `error` and returns false.
bool attempt(void (*job)(void *context), void *context, Message *error);

_Noreturn void fail(const char *format, ...) PRINTF_LIKE(1);
// Fails if `value` is above `limit`.
void check_limit(const char *what, double value, double limit);
void warning(const char *format, ...) PRINTF_LIKE(1);

// Puts a place in front of every message from now on. Returns the locator that it replaces.
Locator set_locator(Locator locator);

// Sends warnings to `handler` (NULL drops them), and starts counting them afresh.
void set_warning_handler(void (*handler)(const Message *message));
