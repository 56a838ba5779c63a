#include "cli/commands.h"

void print_line(const char *prefix, const char *message) {
    char line[MESSAGE_SIZE];
    snprintf(line, sizeof line, "%s", message);
    make_printable(line);
    fprintf(stderr, "%s%s\n", prefix, line);
}

void print_error(const Error *error) {
    print_line(error->place_length ? "" : "rt: ", error->message);
}
void print_warning(const char *message) { print_line("warning: ", message); }

void session_watch(Session *session, const char *path, unsigned long long stamp) {
    if (names_find_exact(&session->watched, path)) return;
    names_add(&session->watched, format_string(&session->arena, "%s", path),
              arena_copy(&session->arena, &stamp, 1, sizeof stamp));
}

static void watch_scene(Session *session) {
    for (size_t i = 0; session->options->watch && i < session->scene.files.count; i++)
        session_watch(session, session->scene.files.items[i].path,
                      session->scene.files.items[i].stamp);
}

Image session_read_image(Session *session, Arena *arena, const char *path) {
    session_watch(session, path, file_stamp(path));
    return image_read(arena, path);
}

typedef struct {
    Session *session;
    CommandFunction *command;
    int status;
} Run;

static void run_and_print(void *context) {
    Run *run = context;
    Session *session = run->session;
    session->report = (Report){.text = {.arena = &session->arena}, .json = session->options->json};
    session->watched = (Names){.arena = &session->arena};
    run->status = run->command(session);
    if (session->report.text.length == 0) return;
    session->report.text.length = make_printable(session->report.text.bytes);
    file_write("-", &session->report.text);
}

int session_run(Session *session, CommandFunction *command) {
    Run run = {session, command, EXIT_ERROR};
    Error error;
    set_warning_handler(print_warning);
    const bool succeeded = attempt(run_and_print, &run, &error);
    if (!succeeded) print_error(&error);
    watch_scene(session);
    return succeeded ? run.status : EXIT_ERROR;
}

void session_free(Session *session) {
    arena_free(&session->arena);
    arena_free(&session->row_arena);
    scene_free(&session->scene);
}

void session_load(Session *session, const LoadOptions *load) {
    watch_scene(session); // a sweep loads it again for each frame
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
