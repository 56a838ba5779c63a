// The command line.
#pragma once

#include "load/load.h"

typedef enum { CMD_RENDER, CMD_COMPARE, CMD_TRACE, CMD_INFO, CMD_POLYGON, COMMAND_COUNT } Command;

typedef struct {
    const char *name, *usage, *purpose;
    size_t least_operands, most_operands;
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
    int pixel_x, pixel_y, tolerance;
    double max_pixels;
    bool max_is_percent;
    struct Sweep {
        const char *name; // NULL without --sweep
        double from, to;
        int count;
    } sweep;
    int first_frame, last_frame; // from 1; both 0 without --frames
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
