// --sweep and --frames
#include "cli/commands.h"

#include <string.h>

// The last run of # in the pattern becomes the number, padded to its length.
static const char *frame_path(Arena *arena, const char *pattern, int number) {
    const char *end = strrchr(pattern, '#'), *start = end;
    if (!end) return pattern;
    while (start > pattern && start[-1] == '#') start--;
    return format_string(arena, "%.*s%0*d%s", (int)(start - pattern), pattern,
                         (int)(end - start) + 1, number, end + 1);
}

int render_sweep(Session *session, const char *pattern) {
    const Options *options = session->options;
    const int count = options->sweep.count,
              last = options->last_frame ? options->last_frame : count;
    if (last > count) fail("--frames ends at %d, but the sweep has only %d frames", last, count);
    if (!strchr(pattern, '#') && strcmp(pattern, "-") != 0)
        fail("a sweep needs # in -o for the frame's number, as in out/frame-###.png");
    LoadOptions load = {.method = options->load.method};
    for (size_t i = 0; i < options->load.overrides.count; i++)
        PUSH(&session->arena, load.overrides, options->load.overrides.items[i]);
    PUSH(&session->arena, load.overrides, ((Parameter){options->sweep.name, 0}));
    if (options->json) report_begin_list(&session->report, NULL);
    for (int number = options->first_frame ? options->first_frame : 1; number <= last; number++) {
        const double s = count > 1 ? (number - 1.0) / (count - 1) : 0;
        load.overrides.items[load.overrides.count - 1].value =
            (1 - s) * options->sweep.from + s * options->sweep.to;
        render_frame(session, &load, frame_path(&session->arena, pattern, number));
    }
    if (options->json) report_end_list(&session->report);
    return EXIT_DONE;
}
