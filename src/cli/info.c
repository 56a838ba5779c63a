// rt info SCENE
#include "cli/commands.h"
#include "explain/explain.h"

enum { BRIEF_OBJECTS = 100 };

static Session *listener; // warnings go to stderr as they come, and into the result as well
static LIST(const char *) warnings;

static void keep_warning(const char *message) {
    print_warning(message);
    PUSH(&listener->arena, warnings, formatted(&listener->arena, "%s", message));
}

int run_info(Session *session) {
    const Options *options = session->options;
    Scene *scene = &session->scene;
    Report *report = &session->report;
    listener = session;
    set_warning_handler(keep_warning);
    session_load(session, &options->load);
    scene_prepare(scene);
    warn_of_the_unseen(&session->arena, scene);
    if (options->quiet && !options->json) return EXIT_DONE;

    report_begin(report, NULL);
    describe_scene(report, scene, options->verbose || options->json ? SIZE_MAX : BRIEF_OBJECTS);
    if (options->json) {
        report_begin_list(report, "warnings");
        FOR_EACH (message, warnings) report_string(report, NULL, *message);
        report_end_list(report);
    }
    report_end(report);
    return EXIT_DONE;
}
