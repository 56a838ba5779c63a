#include "cli/commands.h"

enum { HELP_COLUMN = 31 };

static const char *const EXAMPLES[COMMAND_COUNT] = {
    "  rt scene.json -o image.png\n"
    "  rt scene.json --size 1920x1080 --stage lambert -o slide.png\n"
    "  rt scene.json --sweep k=-1:1:60 -o out/frame-###.png\n"
    "  rt scene.json --reference expected.png\n"
    "  rt compare --help\n",
    "  rt compare mine.ppm reference.png --diff diff.png\n"
    "  rt compare handed-in/ references/ --max-pixels 0.5% --html report.html\n",
    "  rt trace scene.json --pixel 400,300\n"
    "  rt trace scene.json --pixel 400,300 --svg rays.svg\n",
    "  rt info scene.json\n", "  rt polygon 2,2 18,4 10,18 --method angle\n"};

static void add_row(Text *text, const char *left, const char *right) {
    const size_t start = text->length;
    text_printf(text, "  %-*s", HELP_COLUMN - 3, left);
    if (text->length - start >= HELP_COLUMN) text_printf(text, "\n%*s", HELP_COLUMN - 1, "");
    text_printf(text, " %s\n", right);
}

void write_help(Text *text, Command command) {
    if (command == CMD_RENDER) text_add(text, "rt: a Whitted-style ray tracer for teaching\n\n");
    text_add(text, "Usage:\n");
    for (size_t i = 0; i < COMMAND_COUNT; i++)
        if (!command || command == i) add_row(text, COMMANDS[i].usage, COMMANDS[i].purpose);
    text_add(text, "\nOptions, with defaults in brackets:\n");
    for (const Option *option = OPTIONS; option->name; option++) {
        if (!option_suits(option, command)) continue;
        Text left = {.arena = text->arena};
        if (has_letter(option)) text_printf(&left, "%.2s, ", option->name + 1);
        text_printf(&left, "%s %s", option->name, option->value ? option->value : "");
        add_row(text, left.bytes, option->help);
    }
    text_printf(text, "\nExamples:\n%s\n", EXAMPLES[command]);
    text_add(text, "Exit status: 0 done or the same, 1 the images differ, 2 an error.\n");
}
