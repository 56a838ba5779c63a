#include "cli/commands.h"

void print_line(const char *prefix, const char *message) {
    char line[MESSAGE_SIZE];
    snprintf(line, sizeof line, "%s", message);
    make_printable(line);
    fprintf(stderr, "%s%s\n", prefix, line);
    fflush(stderr);
}

int print_error(const Error *error) {
    print_line(error->place_length ? "" : "rt: ", error->message);
    return EXIT_ERROR;
}

void print_warning(const char *message) { print_line("warning: ", message); }

void session_watch(Session *session, const char *path, uint64_t stamp) {
    Arena *arena = &session->arena;
    names_add(&session->watched, formatted(arena, "%s", path), COPY(arena, &stamp, 1));
}

void watch_scene(Session *session) {
    if (!session->options->watch) return;
    FOR_EACH (file, session->scene.files) session_watch(session, file->path, file->stamp);
}

Image session_read_image(Session *session, Arena *arena, const char *path) {
    session_watch(session, path, file_stamp(path));
    return image_read(arena, path);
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
    if (!path) return;
    refuse_if_same(session->options->reference, path);
    FOR_EACH (operand, session->options->operands) refuse_if_same(*operand, path);
    FOR_EACH (file, session->scene.files) refuse_if_same(file->path, path);
    file_check_writable(&session->arena, path);
}
