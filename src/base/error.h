// Errors and warnings. fail() unwinds to the nearest attempt(); nothing leaks on the way,
// because arenas own all memory. Each thread has its own attempts; only the main one may warn.
#pragma once

#include "base/standard.h"

#define PRINTF_LIKE(position) __attribute__((format(printf, position, (position) + 1)))

enum { MESSAGE_SIZE = 3 * 4096 }; // room for two of the longest paths

typedef struct {
    char message[MESSAGE_SIZE];
    size_t place_length; // of the place in a file that the message begins with, or 0
} Error;

// Writes where a parser stands, such as "scene.json:12:7: ". It must not fail or allocate.
typedef struct {
    void (*write)(const void *context, char *out, size_t size);
    const void *context;
} Locator;

// Runs the job. If it fails, fills in `error` and returns false.
bool attempt(void (*job)(void *context), void *context, Error *error);

_Noreturn void fail(const char *format, ...) PRINTF_LIKE(1);
void check_limit(const char *what, double value, double limit);
void warning(const char *format, ...) PRINTF_LIKE(1);

// Puts a place in front of every message from now on. Returns the locator that it replaces.
Locator set_locator(Locator locator);

// Sends warnings to `handler` (NULL drops them), and starts counting them afresh.
void set_warning_handler(void (*handler)(const char *message));
