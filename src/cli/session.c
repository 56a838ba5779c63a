#include "cli/commands.h"

#include "base/file.h"

#include <stdio.h>

// Files may hold anything, and a terminal obeys control characters.
static void mask_controls(char *text) {
    for (; *text; text++) {
        if ((unsigned char)*text < ' ' && *text != '\n') *text = '?';
    }
}

static void print_message(const char *prefix, const char *message) {
    char line[MESSAGE_SIZE];
    snprintf(line, sizeof line, "%s", message);
    mask_controls(line);
    fprintf(stderr, "%s%s\n", prefix, line);
}

void print_error(const Error *error) {
    print_message(error->place_length ? "" : "rt: ", error->message);
}
void print_warning(const char *message) { print_message("warning: ", message); }

typedef struct {
    Session *session;
    CommandFunction *command;
    int status;
} Run;

static void run_and_print(void *context) {
    Run *run = context;
    Session *session = run->session;
    session->report = (Report){.text = {.arena = &session->arena}, .json = session->options->json};
    run->status = run->command(session);
    if (session->report.text.length == 0) return;
    mask_controls(session->report.text.bytes);
    file_write("-", &session->report.text);
}

int session_run(Session *session, CommandFunction *command) {
    Run run = {session, command, EXIT_ERROR};
    Error error;
    set_warning_handler(print_warning);
    if (attempt(run_and_print, &run, &error)) return run.status;
    print_error(&error);
    return EXIT_ERROR;
}

void session_free(Session *session) {
    arena_free(&session->arena);
    scene_free(&session->scene);
}

void session_load(Session *session, const LoadOptions *load) {
    scene_free(&session->scene);
    scene_load(&session->scene, session->options->operands.items[0], load);
    options_apply(session->options, &session->scene.settings);
}

static void refuse_if_same(const char *input, const char *path) {
    if (input && file_same(input, path))
        fail("the output %s would overwrite the input %s; choose another name", path, input);
}

void session_check_output(Session *session, const char *path) {
    const Options *options = session->options;
    if (!path) return;
    refuse_if_same(options->reference, path);
    for (size_t i = 0; i < options->operands.count; i++)
        refuse_if_same(options->operands.items[i], path);
    for (size_t i = 0; i < session->scene.files.count; i++)
        refuse_if_same(session->scene.files.items[i].path, path);
    file_check_writable(&session->arena, path);
}
