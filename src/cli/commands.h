// The command line, the commands, and what they share.
#pragma once

#include "diagnose/diagnose.h"
#include "load/load.h"

typedef enum { CMD_RENDER, CMD_COMPARE, CMD_TRACE, CMD_INFO, CMD_POLYGON, COMMAND_COUNT } Command;

typedef struct {
    const char *name, *usage, *purpose;
    size_t least, most; // operands
} CommandRow;

extern const CommandRow COMMANDS[COMMAND_COUNT];

// One option as it was typed.
typedef struct {
    const struct Option *option;
    const char *value;
} Given;

typedef struct {
    Arena *arena;
    int argc;
    char **argv;
    Command command;
    LIST(const char *) operands;
    LIST(Given) given;

    Settings settings; // meaningful only for what was given: see options_apply()
    LoadOptions load;
    const char *output, *format, *reference, *diff, *html, *svg;
    bool help, version, json, quiet, stats, verbose, watch, has_size, has_pixel;
    int pixel_x, pixel_y;
    Question question;
    struct Sweep {
        const char *name; // NULL without --sweep
        double from, to;
        int count;
    } sweep;
    int first, last; // frames, from 1; both 0 without --frames
} Options;

typedef struct Option {
    const char *name, *value; // `value` names the argument; NULL for a flag
    unsigned commands;        // a bit for each that takes it
    void (*parse)(Options *options, const struct Option *option, const char *value);
    size_t offset; // of the member that a general parser fills
    const char *help;
} Option;

extern const Option OPTIONS[]; // ends with a NULL name

static inline bool option_suits(const Option *option, Command command) {
    return option->commands >> command & 1;
}

// These may also be given by their first letter.
static inline bool has_letter(const Option *option) {
    return find_choice(option->name, "--output|--verbose|--quiet|--help") >= 0;
}

// Fills in the rest from the first three members.
void options_parse(Options *options);
// Overrides a scene's settings with those on the command line.
void options_apply(const Options *options, Settings *settings);

typedef struct {
    const char *first, *second;
} Halves;

// Either side of one of `separators`; `form` is how to write them.
Halves split(Arena *arena, const char *text, const char *separators, const char *form);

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

void write_help(Text *text, Command command);

// session.c. Loads the scene that the command names, and applies the options to it.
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
// Fails if --diff or --html could not be written, or names the render's file (which may be NULL).
void check_comparison_outputs(Session *session, const char *render_path);
void write_diff(Arena *arena, const Comparison *comparison, const char *path);
// Writes the files that were asked for, and adds the result to the report.
int compare_pair(Session *session, const Image *a, const Image *b, const Scene *scene);
// The command that explains the worst pixel, or NULL if none differs.
const char *how_to_trace(Arena *arena, const Options *options, const Comparison *comparison);

// batch.c: --reference FOLDER. The render is saved if `path` is not NULL.
int check_class(Session *session, const char *path);
