// The commands, and what they share.
#pragma once

#include "cli/options.h"
#include "diagnose/diagnose.h"

enum { EXIT_DONE = 0, EXIT_DIFFERENT = 1, EXIT_ERROR = 2 };

// What a command works with. Its owner frees it, whether the command returns or fails.
typedef struct {
    const Options *options;
    Arena arena;
    Arena row_arena; // emptied after each row of a batch
    Scene scene;
    Report report; // the result, for stdout
    Names watched; // the stamp of every file read so far, from before it was first read
    int status;
} Session;

// Each returns its exit status.
typedef int CommandFunction(Session *session);
CommandFunction run_render, run_compare, run_trace, run_info, run_polygon;

// help.c
void write_help(Text *text, Command command);

// session.c
// Loads the scene that the command names, and applies the options to it.
void session_load(Session *session, const LoadOptions *load);
// Reads a picture, and watches its file.
Image session_read_image(Session *session, Arena *arena, const char *path);
void session_watch(Session *session, const char *path, uint64_t stamp);
void watch_scene(Session *session);
// Fails if `path` (which may be NULL) is an input, or could not be written.
void session_check_output(Session *session, const char *path);
void print_line(const char *prefix, const char *message);
int print_error(const Error *error); // returns the exit status
void print_warning(const char *message);

// frame.c: loads, renders and saves one picture. `path` may be NULL.
int render_frame(Session *session, const LoadOptions *load, const char *path);

// pair.c: one pair of pictures, of which the first is the render of `scene` unless that is NULL.
Comparison compare_as_asked(Arena *arena, const Options *options, const Image *a, const Image *b,
                            const Scene *scene, struct Memo *memo);
// Fails if --diff or --html could not be written, or names the render's file (which may be NULL).
void check_comparison_outputs(Session *session, const char *render_path);
void write_diff(Arena *arena, const Comparison *comparison, const char *path);
// Writes the files that were asked for, and adds the result to the report.
int compare_pair(Session *session, const Image *a, const Image *b, const Scene *scene);
// The command that explains the worst pixel, or NULL if none differs.
const char *trace_command(Arena *arena, const Options *options, const Comparison *comparison);

// batch.c: --reference FOLDER. The render is saved if `path` is not NULL.
int check_class(Session *session, const char *path);
