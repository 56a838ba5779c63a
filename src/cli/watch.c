// --watch. It polls, which also sees editors that save by renaming, and works on network drives.
#include "base/file.h"
#include "cli/commands.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <time.h>

static void pause_briefly(void) { nanosleep(&(struct timespec){.tv_nsec = 50000000}, NULL); }

static bool any_changed(const Scene *scene) {
    for (size_t i = 0; i < scene->files.count; i++) {
        if (file_stamp(scene->files.items[i].path) != scene->files.items[i].stamp) return true;
    }
    return false;
}

void watch(Session *session) {
    if (strcmp(session->options->operands.items[0], "-") == 0) {
        fputs("rt: --watch needs a scene in a file, not on stdin\n", stderr);
        exit(EXIT_ERROR);
    }
    for (;;) {
        session_run(session, run_render);
        if (session->scene.files.count == 0) exit(EXIT_ERROR); // no save could mend the options
        if (!session->options->quiet) fputs("watching for changes; Ctrl-C stops\n", stderr);
        while (!any_changed(&session->scene)) pause_briefly();
        pause_briefly(); // lets the editor finish writing
        session_free(session);
    }
}
