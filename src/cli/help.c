// Generates the --help text from the tables of subcommands and options.
#include "cli/run.h"

#include "cli/options.h"
#include "tools/grade/report/layout.h"

#include <stddef.h>

enum { HELP_COLUMN = 31 }; // the text column at which each help line's description starts

static const char *const GROUP_HEADINGS[OPTION_GROUP_COUNT] = {
    [GROUP_COMMON] = "Common options",
    [GROUP_CHECKING] = "Checking students' pictures",
    [GROUP_SLIDES] = "Pictures for slides",
    [GROUP_ALGORITHM] = "Showing one part of the algorithm",
    [GROUP_ANIMATION] = "Animation",
    [GROUP_SPEED] = "Speed",
    [GROUP_CONVENTIONS] =
        "Matching another course's conventions (see conventions.md in the manual)",
    [GROUP_OUTPUT] = "Output and messages",
};

// Adds a term and its wrapped description. The description starts on the next line unless at least
// two spaces can separate it from the term; docs/rt.bash relies on that gap.
static void add_row(Text *text, const char *term, const char *description) {
    const size_t start = text->length;
    text_printf(text, "  %s", term);
    if (text->length - start + 2 > HELP_COLUMN) text_add(text, "\n");
    add_paragraph(text, HELP_COLUMN, description);
}

static void add_option_row(Text *text, const Option *option, Command command) {
    const char *value = option->value_in[command];
    if (!value) value = option_value_name(text->arena, option);
    Text term = {.arena = text->arena};
    if (option->has_short_form) text_printf(&term, "-%c, ", option->name[2]);
    text_add(&term, option->name);
    if (value) text_printf(&term, " %s", value);
    add_row(text, term.bytes, option->help_in[command] ? option->help_in[command] : option->help);
}

// Adds the group's heading and those of its options that `command` accepts, if there are any.
static void add_option_group(Text *text, OptionGroup group, Command command) {
    Text rows = {.arena = text->arena};
    for (const Option *option = OPTIONS; option->name; option++)
        if (option->group == group && option_applies_to(option, command))
            add_option_row(&rows, option, command);
    if (rows.length > 0) text_printf(text, "\n%s:\n%s", GROUP_HEADINGS[group], rows.bytes);
}

void write_help(Text *text, Command command) {
    if (command == CMD_RENDER) text_add(text, "rt: a Whitted-style ray tracer for teaching\n\n");
    text_add(text, "Usage:\n");
    for (Command each = CMD_RENDER; each < COMMAND_COUNT; each++)
        if (command == CMD_RENDER || command == each)
            add_row(text, COMMANDS[each].usage, COMMANDS[each].purpose);
    if (command == CMD_RENDER)
        add_row(text, "rt help COMMAND", "List a command's options. Those below are for rt SCENE.");
    for (OptionGroup group = GROUP_COMMON; group < OPTION_GROUP_COUNT; group++)
        add_option_group(text, group, command);
    text_printf(text, "\nExamples:\n%s\nExit status:\n", COMMANDS[command].examples);
    const char *statuses = COMMANDS[command].exit_statuses;
    add_paragraph(text, 2, statuses ? statuses : "0 on success, and 2 after an error.");
}
