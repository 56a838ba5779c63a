// rt compare, on two folders: a row for each name.
#include "base/file.h"
#include "cli/verdict.h"
#include "image/html.h"

#include <string.h>

typedef struct {
    const char *names[2]; // in each folder, or NULL
} Pair;

typedef LIST(Pair) PairList;

typedef struct {
    Session *session;
    const char *folders[2];
    Text page;
    Pair pair;
    Comparison comparison;
} Batch;

// Equal names pair first. Then a.ppm may pair with a.png.
static PairList find_pairs(Arena *arena, const char *const folders[2]) {
    const NameList first = folder_list(arena, folders[0], READABLE_FORMATS),
                   second = folder_list(arena, folders[1], READABLE_FORMATS);
    PairList pairs = {0};
    Names by_name = {.arena = arena}, by_stem = {.arena = arena};
    pairs.items = arena_alloc(arena, first.count + second.count, sizeof(Pair));
    for (; pairs.count < first.count; pairs.count++) {
        pairs.items[pairs.count].names[0] = first.items[pairs.count];
        names_add(&by_name, first.items[pairs.count], &pairs.items[pairs.count]);
    }
    for (size_t i = 0; i < second.count; i++) {
        Pair *pair = names_find_exact(&by_name, second.items[i]);
        if (pair) pair->names[1] = second.items[i];
    }
    for (Pair *pair = pairs.items; pair < pairs.items + first.count; pair++) {
        if (!pair->names[1]) names_add(&by_stem, path_stem(arena, pair->names[0]), pair);
    }
    for (size_t i = 0; i < second.count; i++) {
        if (names_find_exact(&by_name, second.items[i])) continue;
        Pair *pair = names_find(&by_stem, path_stem(arena, second.items[i]));
        if (!pair || pair->names[1]) pair = &pairs.items[pairs.count++];
        pair->names[1] = second.items[i];
    }
    return pairs;
}

// No scene is loaded, so its arena serves for the pictures, and is emptied after each pair.
static Arena *picture_arena(const Batch *batch) { return &batch->session->scene.arena; }

static void compare_pair(void *context) {
    Batch *batch = context;
    Arena *arena = picture_arena(batch);
    const Options *options = batch->session->options;
    Image images[2];
    for (int i = 0; i < 2; i++) {
        images[i] = image_read(
            arena, format_string(arena, "%s/%s", batch->folders[i], batch->pair.names[i]));
    }
    batch->comparison = compare_images(arena, options, &images[0], &images[1]);
    if (options->diff && !batch->comparison.match) {
        const char *path =
            format_string(arena, "%s/%s.diff.png", options->diff, batch->pair.names[0]);
        comparison_write_diff(arena, &batch->comparison, options, path);
    }
}

// Returns the pair's exit status. One unreadable file does not stop the others.
static int add_row(Batch *batch, Pair pair, int name_width) {
    const Options *options = batch->session->options;
    Report *report = &batch->session->report;
    Arena *arena = picture_arena(batch);
    const char *name = pair.names[!pair.names[0]],
               *missing_from = !pair.names[0]   ? batch->folders[0]
                               : !pair.names[1] ? batch->folders[1]
                                                : NULL;
    Error error;
    batch->pair = pair;
    const bool compared = !missing_from && attempt(compare_pair, batch, &error),
               failed = !missing_from && !compared;
    const bool match = compared && batch->comparison.match;
    const char *summary = compared ? comparison_summary(arena, &batch->comparison, "; ")
                          : failed ? format_string(arena, "error: %s", error.message)
                                   : format_string(arena, "missing from %s", missing_from);
    if (failed) print_error(&error);
    if (options->html) html_add_heading(&batch->page, name, match, summary);
    if (options->html && compared)
        html_add_pictures(&batch->page, arena, &batch->comparison.a, &batch->comparison.b,
                          options->tolerance);
    if (options->json) {
        report_begin(report, NULL);
        report_string(report, "name", name);
        if (compared) comparison_report(report, &batch->comparison);
        if (!compared) report_flag(report, "match", false);
        if (!compared)
            report_string(report, failed ? "error" : "missing_from",
                          failed ? error.message : missing_from);
        report_end(report);
    } else if (!options->quiet) {
        text_printf(&report->text, "%-*s  %s\n", name_width, name, summary);
    }
    arena_free(arena);
    return failed ? EXIT_ERROR : match ? EXIT_DONE : EXIT_DIFFERENT;
}

int compare_folders(Session *session, const char *first, const char *second) {
    const Options *options = session->options;
    Report *report = &session->report;
    Batch batch = {session, {first, second}, .page = {.arena = &session->arena}};
    const PairList pairs = find_pairs(&session->arena, batch.folders);
    if (pairs.count == 0) fail("there are no pictures in %s or %s", first, second);
    if (options->diff && find_choice(path_extension(options->diff), IMAGE_FORMATS) >= 0)
        fail("for two folders, --diff names a folder to fill");
    if (options->html && find_choice(path_extension(options->html), READABLE_FORMATS) >= 0)
        fail("--html names a page, not a picture; end it in .html");
    session_check_output(session, options->html);
    int name_width = 0, status = EXIT_DONE, matches = 0;
    for (const Pair *pair = pairs.items; pair < pairs.items + pairs.count; pair++) {
        name_width = (int)max(name_width, (double)strlen(pair->names[!pair->names[0]]));
    }
    html_begin(&batch.page, first, second);
    if (options->json) {
        report_begin(report, NULL);
        report_begin_list(report, "pairs");
    }
    for (size_t i = 0; i < pairs.count; i++) {
        const int row_status = add_row(&batch, pairs.items[i], name_width);
        matches += row_status == EXIT_DONE;
        if (row_status > status) status = row_status;
    }
    if (options->json) {
        report_end_list(report);
        report_flag(report, "match", status == EXIT_DONE);
        report_end(report);
    } else if (!options->quiet) {
        text_printf(&report->text, "%d of %zu match\n", matches, pairs.count);
    }
    html_end(&batch.page);
    if (options->html) file_write(options->html, &batch.page);
    return status;
}
