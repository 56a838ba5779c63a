// Threads, time and pages of memory.
#pragma once

#include <stddef.h>

// How many cores this process may run on.
int core_count(void);

// Runs work(context, i) on up to `threads` threads, and waits for them. The caller is thread 0.
// Threads that the system refuses are left out, so the work must come from a shared queue.
void run_on_threads(int threads, void (*work)(void *context, int thread), void *context);

double clock_seconds(void);

// Gives the pages wholly inside a range back to the system. Their contents are lost.
void discard_pages(char *start, size_t size);
// A hint, which saves page faults in a large block.
void prefer_large_pages(char *start, size_t size);
