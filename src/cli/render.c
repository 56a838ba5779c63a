// rt SCENE, with --sweep and --frames.
#include "cli/commands.h"

// The last run of # in the pattern becomes the number, padded to its length.
static const char *frame_path(Arena *arena, const char *pattern, int number) {
    const char *end = strrchr(pattern, '#'), *start = end;
    if (!end) return pattern;
    while (start > pattern && start[-1] == '#') start--;
    return formatted(arena, "%.*s%0*d%s", (int)(start - pattern), pattern, (int)(end - start) + 1,
                     number, end + 1);
}

static int render_sweep(Session *session, const char *pattern) {
    const Options *options = session->options;
    const int count = options->sweep.count, last = options->last ? options->last : count;
    const double from = options->sweep.from, to = options->sweep.to;
    if (last > count) fail("--frames ends at %d, but the sweep has only %d frames", last, count);
    if (!strchr(pattern, '#') && !is_pipe(pattern))
        fail("a sweep needs # in -o for the frame's number, as in out/frame-###.png");
    LoadOptions load = {.method = options->load.method};
    FOR_EACH (set, options->load.overrides) PUSH(&session->arena, load.overrides, *set);
    PUSH(&session->arena, load.overrides, ((Parameter){options->sweep.name, 0}));
    if (options->json) report_begin_list(&session->report, NULL);
    for (int number = options->first ? options->first : 1; number <= last; number++) {
        const double s = count > 1 ? (number - 1.0) / (count - 1) : 0, k = (1 - s) * from + s * to;
        // A step that should land on a whole number may miss it by rounding.
        const bool is_whole = fabs(k - round(k)) < 4 * DBL_EPSILON * max(fabs(from), fabs(to));
        load.overrides.items[load.overrides.count - 1].value = is_whole ? round(k) : k;
        render_frame(session, &load, frame_path(&session->arena, pattern, number));
    }
    if (options->json) report_end_list(&session->report);
    return EXIT_DONE;
}

int run_render(Session *session) {
    const Options *options = session->options;
    const char *input = options->operands.items[0];
    const bool piped = is_pipe(input), sweeping = options->sweep.name != NULL;
    if (options->first && !sweeping) fail("--frames picks from a sweep; add --sweep");
    if ((options->diff || options->html) && !options->reference)
        fail("--diff and --html need --reference");
    if (sweeping && (options->reference || piped)) fail("--sweep needs a file, and no --reference");
    const char *path = options->output;
    if (options->reference && file_is_folder(options->reference)) return check_class(session, path);
    if (!path) {
        path = formatted(&session->arena, "%s%s.%s",
                         piped ? "scene" : path_stem(&session->arena, input),
                         sweeping ? "-###" : "", options->format ? options->format : "png");
        if (options->reference && file_same(options->reference, path)) path = NULL;
    }
    return sweeping ? render_sweep(session, path) : render_frame(session, &options->load, path);
}
