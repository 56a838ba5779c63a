// Many pictures, a row for each: two folders for rt compare, or a class's folder for --reference.
#include "cli/commands.h"
#include "render/render.h"

typedef struct {
    const char *names[2]; // in each folder, or NULL
} Pair;

typedef LIST(Pair) PairList;

// The scene at one of the sizes that the class handed in.
typedef struct {
    Scene scene;
    Image image;
    struct Memo *memo;
} Render;

typedef struct {
    const char *cause;
    int pictures;
} CauseCount;

typedef struct {
    Session *session;
    const char *folders[2]; // for a class, the first is the scene
    const View *view;       // for a class: as the scene wrote it
    LIST(Render *) renders;
    LIST(CauseCount) causes;
    Text page;
    Pair pair;
    Comparison comparison;
} Batch;

// Equal names pair first. Then a.ppm may pair with a.png.
static PairList find_pairs(Arena *arena, const char *const folders[2]) {
    const NameList first = folder_list(arena, folders[0], READABLE_FORMATS, false),
                   second = folder_list(arena, folders[1], READABLE_FORMATS, false);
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
    for (Pair *pair = pairs.items; pair < pairs.items + first.count; pair++)
        if (!pair->names[1]) names_add(&by_stem, path_stem(arena, pair->names[0]), pair);
    for (size_t i = 0; i < second.count; i++) {
        if (names_find_exact(&by_name, second.items[i])) continue;
        Pair *pair = names_find(&by_stem, path_stem(arena, second.items[i]));
        if (!pair || pair->names[1]) pair = &pairs.items[pairs.count++];
        pair->names[1] = second.items[i];
    }
    return pairs;
}

static const Render *render_at_size(Batch *batch, int width, int height) {
    Session *session = batch->session;
    for (size_t i = 0; i < batch->renders.count; i++) {
        const Render *render = batch->renders.items[i];
        if (session->options->has_size ||
            (render->image.width == width && render->image.height == height))
            return render;
    }
    Render *render = NEW(&session->arena, Render);
    render->scene = session->scene;
    render->scene.view = *batch->view;
    if (!session->options->has_size) render->scene.settings.width = width;
    if (!session->options->has_size) render->scene.settings.height = height;
    scene_aim(&render->scene);
    render->image = render_image(&session->arena, &render->scene, &(RayCounts){0}, NULL);
    render->memo = memo_new(&session->arena, true);
    PUSH(&session->arena, batch->renders, render);
    return render;
}

static Image read_from(Batch *batch, int folder) {
    Arena *arena = &batch->session->row_arena;
    return session_read_image(
        batch->session, arena,
        format_string(arena, "%s/%s", batch->folders[folder], batch->pair.names[folder]));
}

static void compare_row(void *context) {
    Batch *batch = context;
    Arena *arena = &batch->session->row_arena;
    const Options *options = batch->session->options;
    const Image b = read_from(batch, 1);
    const Render *render = batch->view ? render_at_size(batch, b.width, b.height) : NULL;
    const Image a = render ? render->image : read_from(batch, 0);
    const Question question =
        question_for(options, &a, render ? &render->scene : NULL, render ? render->memo : NULL);
    batch->comparison = compare_images(arena, &question, &a, &b);
    if (options->diff && !batch->comparison.match)
        write_diff(arena, &batch->comparison,
                   format_string(arena, "%s/%s.diff.png", options->diff, batch->pair.names[0]));
}

// Keeps the most common first.
static void count_causes(Batch *batch) {
    const Cause *causes = batch->comparison.causes;
    for (int n = 0; n < batch->comparison.cause_count; n++) {
        if (n > 0 && strcmp(causes[n].name, causes[n - 1].name) == 0) continue;
        size_t i = 0;
        while (i < batch->causes.count && strcmp(batch->causes.items[i].cause, causes[n].name) != 0)
            i++;
        if (i == batch->causes.count) PUSH(&batch->session->arena, batch->causes, (CauseCount){0});
        const CauseCount count = {causes[n].name, batch->causes.items[i].pictures + 1};
        for (; i > 0 && batch->causes.items[i - 1].pictures < count.pictures; i--)
            batch->causes.items[i] = batch->causes.items[i - 1];
        batch->causes.items[i] = count;
    }
}

// Returns the pair's exit status. One unreadable file does not stop the others.
static int add_row(Batch *batch, Pair pair, int name_width) {
    const Options *options = batch->session->options;
    Report *report = &batch->session->report;
    Arena *arena = &batch->session->row_arena;
    const char *name = pair.names[!pair.names[0]];
    const char *missing_from =
        pair.names[0] && pair.names[1] ? NULL : batch->folders[!pair.names[1]];
    Error error;
    batch->pair = pair;
    const Comparison *comparison =
        !missing_from && attempt(compare_row, batch, &error) ? &batch->comparison : NULL;
    const bool failed = !missing_from && !comparison;
    const char *summary = comparison ? comparison_summary(arena, comparison, "\n")
                          : failed   ? format_string(arena, "error: %s", error.message)
                                     : format_string(arena, "missing from %s", missing_from);
    if (failed) print_error(&error);
    if (comparison) count_causes(batch);
    if (options->html) html_add(&batch->page, arena, name, summary, comparison);
    if (options->json) {
        report_begin(report, NULL);
        report_string(report, "name", name);
        if (comparison) comparison_report(report, comparison);
        if (comparison && batch->view)
            report_string(report, "trace", trace_command(arena, options, comparison));
        if (!comparison) report_flag(report, "match", false);
        if (!comparison)
            report_string(report, failed ? "error" : "missing_from",
                          failed ? error.message : missing_from);
        report_end(report);
    } else if (!options->quiet) {
        text_printf(&report->text, "%-*s  %s\n", name_width, name,
                    comparison ? comparison_summary(arena, comparison, "; ") : summary);
    }
    const int status = failed                            ? EXIT_ERROR
                       : comparison && comparison->match ? EXIT_DONE
                                                         : EXIT_DIFFERENT;
    arena_free(arena);
    return status;
}

static void conclude(Batch *batch, size_t matches, size_t count) {
    const Options *options = batch->session->options;
    Report *report = &batch->session->report;
    Text total = {.arena = &batch->session->arena};
    text_printf(&total, "%zu of %zu match", matches, count);
    if (options->json) {
        report_end_list(report);
        report_flag(report, "match", matches == count);
        report_begin(report, "common_causes");
    }
    for (size_t i = 0; i < batch->causes.count; i++) {
        const CauseCount *common = &batch->causes.items[i];
        text_printf(&total, "%s%s %d", i ? ", " : "\ncommon causes: ", common->cause,
                    common->pictures);
        if (options->json) report_number(report, common->cause, common->pictures);
    }
    for (int level = 0; options->json && level < 2; level++) report_end(report);
    if (!options->json && !options->quiet) text_printf(&report->text, "%s\n", total.bytes);
    html_add(&batch->page, total.arena, "In all", total.bytes, NULL);
    if (options->html) file_write(options->html, &batch->page);
}

static int compare_all(Batch *batch, PairList pairs) {
    Session *session = batch->session;
    const Options *options = session->options;
    if (options->diff && find_choice(path_extension(options->diff), IMAGE_FORMATS) >= 0)
        fail("for a folder of pictures, --diff names a folder to fill");
    if (options->html && find_choice(path_extension(options->html), READABLE_FORMATS) >= 0)
        fail("--html names a page, not a picture; end it in .html");
    session_check_output(session, options->html);
    int name_width = 0, status = EXIT_DONE;
    size_t matches = 0;
    for (const Pair *pair = pairs.items; pair < pairs.items + pairs.count; pair++)
        name_width = (int)max(name_width, (double)strlen(pair->names[!pair->names[0]]));
    html_begin(&batch->page, batch->folders[0], batch->folders[1]);
    if (options->json) report_begin(&session->report, NULL);
    if (options->json) report_begin_list(&session->report, "pairs");
    for (size_t i = 0; i < pairs.count; i++) {
        const int row_status = add_row(batch, pairs.items[i], name_width);
        matches += row_status == EXIT_DONE;
        if (row_status > status) status = row_status;
    }
    conclude(batch, matches, pairs.count);
    return status;
}

int check_class(Session *session, const char *path) {
    const Options *options = session->options;
    Arena *arena = &session->arena;
    session_load(session, &options->load);
    session_check_output(session, path);
    const ImageFormat format = path ? image_format_of(path) : FORMAT_PNG;
    const View view = session->scene.view;
    Batch batch = {
        session, {options->operands.items[0], options->reference}, &view, .page = {.arena = arena}};
    session_watch(session, options->reference, file_stamp(options->reference));
    const NameList names = folder_list(arena, options->reference, READABLE_FORMATS, true);
    PairList pairs = {0};
    for (size_t i = 0; i < names.count; i++) {
        const char *name = names.items[i];
        if (path && file_same(format_string(arena, "%s/%s", options->reference, name), path))
            fail("the output %s would overwrite a picture that is to be checked; choose another "
                 "name",
                 path);
        if (!strstr(name, ".diff.png")) PUSH(arena, pairs, ((Pair){{name, name}})); // not rt's own
    }
    if (pairs.count == 0) fail("there are no pictures in %s", options->reference);
    scene_prepare(&session->scene);
    const int status = compare_all(&batch, pairs);
    if (path && batch.renders.count)
        image_write(arena, &batch.renders.items[0]->image, format, path);
    return status;
}

int run_compare(Session *session) {
    const Options *options = session->options;
    const char *first = options->operands.items[0], *second = options->operands.items[1];
    if (file_is_folder(first) && file_is_folder(second)) {
        Batch batch = {session, {first, second}, .page = {.arena = &session->arena}};
        const PairList pairs = find_pairs(&session->arena, batch.folders);
        if (pairs.count == 0) fail("there are no pictures in %s or %s", first, second);
        return compare_all(&batch, pairs);
    }
    check_comparison_outputs(session, NULL);
    const Image a = image_read(&session->arena, first), b = image_read(&session->arena, second);
    if (options->json) report_begin(&session->report, NULL);
    const int status = compare_pair(session, &a, &b, NULL);
    if (options->json) report_end(&session->report);
    return status;
}
