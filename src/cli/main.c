#include "cli/commands.h"

#include <unistd.h>

enum { POLL_MICROSECONDS = 50000 };

static CommandFunction *const RUN[COMMAND_COUNT] = {run_render, run_compare, run_trace, run_info,
                                                    run_polygon};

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
    if (options->watch && count == 1 && strcmp(options->operands.items[0], "-") == 0)
        fail("--watch needs a scene in a file, not on stdin");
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
    if (session->options->help)
        write_help(&session->report.text, session->options->command);
    else
        text_add(&session->report.text, "rt " RT_VERSION "\n");
    return EXIT_DONE;
}

static bool any_changed(const Names *watched) {
    for (const NameEntry *file = watched->slots; file < watched->slots + watched->capacity; file++)
        if (file->name && file_stamp(file->name) != *(const unsigned long long *)file->value)
            return true;
    return false;
}

// It polls, which also sees editors that save by renaming, and works on network drives.
static void watch(Session *session) {
    for (;; session_free(session)) {
        session_run(session, run_render);
        if (session->watched.count == 0) return; // no save could mend the options
        if (!session->options->quiet) print_line("", "watching for changes; Ctrl-C stops");
        while (!any_changed(&session->watched)) usleep(POLL_MICROSECONDS);
        usleep(POLL_MICROSECONDS); // lets the editor finish writing
    }
}

int main(int argc, char **argv) {
    system_start();
    Invocation invocation = {.argc = argc, .argv = argv};
    const Options *options = &invocation.options;
    Session session = {.options = options};
    Error error;
    int status = EXIT_ERROR;
    if (!attempt(read_command_line, &invocation, &error))
        print_error(&error);
    else if (options->help || options->version)
        status = session_run(&session, run_help);
    else if (options->watch)
        watch(&session);
    else
        status = session_run(&session, RUN[options->command]);
    session_free(&session);
    arena_free(&invocation.arena);
    return status;
}
