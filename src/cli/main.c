#include "base/file.h"
#include "cli/commands.h"

#include <signal.h>

const CommandRow COMMANDS[COMMAND_COUNT] = {
    {"render", "rt SCENE [-o FILE]", "render a .json, .nff or .obj file; - reads JSON from stdin",
     1, 1, run_render},
    {"compare", "rt compare A B", "compare two images, or two folders of images", 2, 2,
     run_compare},
    {"trace", "rt trace SCENE --pixel X,Y", "explain one pixel", 1, 1, run_trace},
    {"info", "rt info SCENE", "check and describe a scene", 1, 1, run_info},
    {"polygon", "rt polygon X,Y X,Y X,Y ...", "draw a 2-D polygon as text", 3, SIZE_MAX,
     run_polygon},
};

typedef struct {
    int argc;
    char **argv;
    Arena arena;
    Options options;
} Invocation;

static void read_command_line(void *context) {
    Invocation *invocation = context;
    Options *options = &invocation->options;
    options_parse(options, &invocation->arena, invocation->argc, invocation->argv);
    const CommandRow *command = &COMMANDS[options->command];
    const size_t count = options->operands.count;
    if (options->help || options->version ||
        (count >= command->least_operands && count <= command->most_operands))
        return;
    if (options->command == COMMAND_RENDER && count > 1 &&
        !file_exists(options->operands.items[0])) {
        Guess guess = {.word = options->operands.items[0]};
        for (size_t i = 1; i < COMMAND_COUNT; i++) guess_consider(&guess, COMMANDS[i].name);
        fail("%s is neither a scene nor a command; %s", guess.word, guess_hint(&guess));
    }
    fail("too %s arguments\nusage: %s\nrt --help says more",
         count < command->least_operands ? "few" : "many", command->usage);
}

static int run_help(Session *session) {
    if (session->options->help) {
        write_help(&session->report.text, session->options->command);
    } else {
        text_add(&session->report.text, "rt " RT_VERSION "\n");
    }
    return EXIT_DONE;
}

int main(int argc, char **argv) {
    // A closed pipe or a full quota should be an error to report, not the end of the process.
    signal(SIGPIPE, SIG_IGN);
    signal(SIGXFSZ, SIG_IGN);
    Invocation invocation = {.argc = argc, .argv = argv};
    const Options *options = &invocation.options;
    Session session = {.options = options};
    Error error;
    int status = EXIT_ERROR;
    if (!attempt(read_command_line, &invocation, &error)) {
        print_error(&error);
    } else if (options->help || options->version) {
        status = session_run(&session, run_help);
    } else if (options->watch) {
        watch(&session);
    } else {
        status = session_run(&session, COMMANDS[options->command].run);
    }
    session_free(&session);
    arena_free(&invocation.arena);
    return status;
}
