// The parsed command line, and the table of options that parsing and --help both read.
#pragma once

#include "base/arena.h"
#include "base/choice.h"
#include "base/list.h"
#include "cli/commands.h"
#include "engine/scene/settings.h"
#include "load/load.h"
#include "tools/diagnose/comparison.h"

#include <stdbool.h>
#include <stddef.h>

// One occurrence of an option on the command line, with its value still unparsed.
typedef struct {
    const struct Option *option;
    const char *value; // NULL if the option is a flag, which takes no value
} GivenOption;

// The argument of --sweep: `count` frames, over which a scene parameter goes from `from` to `to`.
typedef struct {
    const char *name; // the scene parameter to vary; NULL if --sweep was not given
    double from, to;
    int count;
} Sweep;

// The parsed command line. A string member is NULL if its option was not given.
typedef struct {
    Arena *arena;
    Command command;
    LIST(const char *) operands; // the positional arguments, excluding the subcommand's name
    LIST(GivenOption) given;     // the options, in command-line order
    Settings settings; // only the members that an option set are valid; see apply_options()
    LoadOptions load;
    const char *output, *format, *reference, *diff, *html, *svg;
    const char *csv, *gradescope; // the files for the reports of `rt grade`
    bool skips_diagnosis;         // from --no-diagnosis
    bool is_class;                // from --class
    const char *object; // from --object: the object whose hits and misses `rt trace` explains
    bool help, version, json, quiet, stats, verbose, watch;
    const char *tex, *plot; // the files for the working of `rt trace`, and for its drawing
    int step;               // from --step, which counts from 1; 0 if it was not given
    bool labels, axes;      // what to draw over a picture that is saved as SVG
    bool has_size;
    bool has_pixel;
    int pixel_x, pixel_y;
    Allowance allowance; // from --tolerance, --max-pixels and --accept
    Sweep sweep;
    bool has_frames;
    int first_frame, last_frame; // the inclusive range from --frames; the first frame is 1
} Options;

// The headings under which --help lists the options, in the order in which it prints them.
typedef enum {
    GROUP_COMMON,
    GROUP_CHECKING,
    GROUP_SLIDES,
    GROUP_ALGORITHM,
    GROUP_ANIMATION,
    GROUP_SPEED,
    GROUP_CONVENTIONS,
    GROUP_OUTPUT,
    OPTION_GROUP_COUNT
} OptionGroup;

// The declaration of one command-line option.
typedef struct Option {
    const char *name;
    OptionGroup group;
    const char *help; // whole sentences, which --help wraps
    // For a subcommand in which the option has another meaning, these replace `help` and `value` in
    // that subcommand's --help. The other entries are NULL.
    const char *help_in[COMMAND_COUNT], *value_in[COMMAND_COUNT];

    // The next three members describe the option's value. --help shows the first that is set out of
    // `value`, the words that `key` accepts, and `choices`. A flag shows no value.
    const char *value; // a placeholder, such as "FILE"
    Choices choices;
    const char *key; // the key of the scene's "render" object that the option overrides, or NULL

    // An option without a `key` is either parsed by `set`, or stored at byte `offset` in Options.
    void (*set)(Options *options, const char *value);
    size_t offset;
    bool is_flag, is_text; // whether the member at `offset` is a bool or a string

    bool has_short_form; // whether the first letter is a short form, such as -o for --output
    unsigned commands;   // a bit mask: bit c is set if Command c accepts the option
} Option;

extern const Option OPTIONS[]; // terminated by an entry whose name is NULL

static inline bool option_applies_to(const Option *option, Command command) {
    return (option->commands >> command & 1) != 0;
}

// Returns how --help shows the option's value, such as "FILE" or "bvh|none", or NULL for a flag.
const char *option_value_name(Arena *arena, const Option *option);
// Parses the option's value and stores it in `options`. Fails if the value is invalid.
void set_option(Options *options, GivenOption given);
// Overrides a scene's render settings with those given on the command line.
void apply_options(const Options *options, Settings *settings);

// The parts of a string before and after a separator.
typedef struct {
    const char *first, *second;
} SplitValue;

// Splits `text` at the first character that is in `separators`, and skips spaces after it. If there
// is no separator, or nothing before it, fails with a message that shows the expected `form`.
SplitValue split_value(Arena *arena, const char *text, const char *separators, const char *form);

// Parses the command line into `options`, which must be zeroed except for its arena. Fails on any
// unknown or invalid argument.
void parse_arguments(Options *options, int argc, char **argv);
// Warns of each given option that has no effect, because another overrides it or is missing.
void warn_of_ignored_options(const Options *options);
