// The commands, and what they share.
#pragma once

#include "base/names.h"
#include "base/report.h"
#include "cli/options.h"

enum { EXIT_DONE = 0, EXIT_DIFFERENT = 1, EXIT_ERROR = 2 };

// What a command works with. Its owner frees it, whether the command returns or fails.
typedef struct {
    const Options *options;
    Arena arena;
    Scene scene;
    Report report; // the result, for stdout
} Session;

// Each returns its exit status.
typedef int CommandFunction(Session *session);
CommandFunction run_render, run_compare, run_trace, run_info, run_polygon;

typedef struct {
    const char *name, *usage, *purpose;
    size_t least_operands, most_operands;
    CommandFunction *run;
} CommandRow;

enum { COMMAND_COUNT = COMMAND_POLYGON + 1 };
extern const CommandRow COMMANDS[COMMAND_COUNT];

// help.c
void write_help(Text *text, Command command);

// session.c
// Runs a command and prints its result, or its error.
int session_run(Session *session, CommandFunction *command);
void session_free(Session *session);
// Loads the scene that the command names, and applies the options to it.
void session_load(Session *session, const LoadOptions *load);
// Fails if `path` (which may be NULL) is an input, or could not be written.
void session_check_output(Session *session, const char *path);
void print_error(const Error *error);
void print_warning(const char *message);

// render.c: loads, renders and saves one picture. `path` may be NULL.
int render_frame(Session *session, const LoadOptions *load, const char *path);

// sweep.c
int render_sweep(Session *session, const char *pattern);

// compare.c
// Fails if --diff or --html could not be written, or names the render's file (which may be NULL).
void check_comparison_outputs(Session *session, const char *render_path);
// Compares a fresh render with --reference, and adds the result to the report.
int compare_with_reference(Session *session, const Image *render, const Image *reference);

// watch.c: renders again whenever one of its scene's files changes.
_Noreturn void watch(Session *session);
