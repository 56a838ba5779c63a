#include "cli/commands.h"
#include <unistd.h>

enum { POLL_MICROSECONDS = 50000 };

static CommandFunction *const RUN[COMMAND_COUNT] = {run_render, run_compare, run_trace, run_info,
                                                    run_polygon};

static void read_command_line(void *options) { options_parse(options); }

static void run_and_print(void *context) {
    Session *session = context;
    const Options *options = session->options;
    Text *result = &session->report.text;
    session->report = (Report){.text = {.arena = &session->arena}, .json = options->json};
    session->watched = (Names){.arena = &session->arena};
    if (options->help) write_help(result, options->command);
    if (options->version && !options->help) text_add(result, "rt " RT_VERSION "\n");
    session->status = result->length ? EXIT_DONE : RUN[options->command](session);
    if (result->length) result->length = make_printable(result->bytes);
    if (result->length) file_write("-", result);
}

static bool any_changed(const Names *watched) {
    for (const NameEntry *file = watched->slots; file < watched->slots + watched->capacity; file++)
        if (file->name && file_stamp(file->name) != *(const uint64_t *)file->value) return true;
    return false;
}

// It polls, which also sees editors that save by renaming, and works on network drives.
static bool waits_for_a_change(Session *session) {
    watch_scene(session);
    if (!session->options->watch || session->watched.count == 0) return false;
    if (!session->options->quiet) print_line("", "watching for changes; Ctrl-C stops");
    while (!any_changed(&session->watched)) usleep(POLL_MICROSECONDS);
    usleep(POLL_MICROSECONDS); // lets the editor finish writing
    return true;
}

int main(int argc, char **argv) {
    system_start();
    Arena arena = {0};
    Options options = {&arena, .argc = argc, .argv = argv};
    Session session = {&options, .status = EXIT_ERROR};
    Error error;
    bool goes_on = attempt(read_command_line, &options, &error);
    if (!goes_on) print_error(&error);
    while (goes_on) {
        set_warning_handler(print_warning);
        if (!attempt(run_and_print, &session, &error)) session.status = print_error(&error);
        goes_on = waits_for_a_change(&session);
        arena_free(&session.arena);
        arena_free(&session.row_arena);
        scene_free(&session.scene);
    }
    arena_free(&arena);
    return session.status;
}
