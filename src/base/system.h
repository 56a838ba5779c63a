// All that depends on the operating system. posix.c and windows.c each provide it.
#pragma once

#include "base/text.h"

extern const struct System {
    const char *separators;           // between the parts of a path
    const char *quote, *quoted_quote; // for the shell: around a word, and within one
} SYSTEM;

// Makes files and the standard streams binary, and a closed pipe an error to report.
void system_start(void);
bool is_terminal(int descriptor);
// How many cores this process may run on.
int core_count(void);

// Gives the pages wholly inside a range back to the system. Their contents are lost.
void discard_pages(char *start, size_t size);
// A hint, which saves page faults in a large block.
void prefer_large_pages(char *start, size_t size);

typedef struct {
    bool exists, is_folder, is_regular;
    uint64_t id[2]; // tells one file from all others
    uint64_t size, changed;
} FileStatus;

// Follows links. The path "-" is stdin.
FileStatus file_status(const char *path);
// The length of a link's target. It is not positive for anything else, or for an open descriptor.
enum { LONGEST_PATH = 4095 };
int read_link(const char *path, char target[LONGEST_PATH]);
// These return 0 or an errno.
int make_folder(const char *path);
// Has `fill` write to a new file that then takes the path's place, so that it is written whole or
// not at all, even on Ctrl-C. A device, a pipe or an open descriptor is simply written to.
typedef int Filler(int descriptor, const Text *parts);
int replace_file(const char *path, Filler *fill, const Text *parts);

// Runs work(context, i) on up to `threads` threads, and waits for them. The caller is thread 0.
// Threads that the system refuses are left out, so the work must come from a shared queue.
void run_on_threads(int threads, void (*work)(void *context, int thread), void *context);
double clock_seconds(void);
