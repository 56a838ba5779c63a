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
    Question question;
} Render;

typedef struct {
    Session *session;
    const char *folders[2]; // for a class, the first is the scene
    const View *view;       // for a class: as the scene wrote it
    LIST(Render *) renders;
    LIST(struct Common {
        const char *cause;
        int pictures;
    })
    causes;
    Text page;
    Pair pair;
    Comparison result;
} Batch;

// Equal names pair first. Then a.ppm may pair with a.png.
static PairList find_pairs(Arena *arena, const char *const folders[2]) {
    const NameList firsts = folder_list(arena, folders[0], READABLE_FORMATS, false);
    const NameList seconds = folder_list(arena, folders[1], READABLE_FORMATS, false);
    PairList pairs = {.items = NEW_ARRAY(arena, Pair, firsts.count + seconds.count)};
    Names by_name = {.arena = arena}, by_stem = {.arena = arena};
    FOR_EACH (name, firsts) {
        pairs.items[pairs.count].names[0] = *name;
        names_add(&by_name, *name, &pairs.items[pairs.count++]);
    }
    FOR_EACH (name, seconds) {
        Pair *pair = names_find_exact(&by_name, *name);
        if (pair) pair->names[1] = *name;
    }
    FOR_EACH (pair, pairs)
        if (!pair->names[1]) names_add(&by_stem, path_stem(arena, pair->names[0]), pair);
    FOR_EACH (name, seconds) {
        if (names_find_exact(&by_name, *name)) continue;
        Pair *pair = names_find(&by_stem, path_stem(arena, *name));
        (pair && !pair->names[1] ? pair : &pairs.items[pairs.count++])->names[1] = *name;
    }
    return pairs;
}

static const Render *render_at_size(Batch *batch, int width, int height) {
    Session *session = batch->session;
    const bool fixed = session->options->has_size;
    FOR_EACH (old, batch->renders)
        if (fixed || ((*old)->image.width == width && (*old)->image.height == height)) return *old;
    Render *render = COPY(&session->arena, &(Render){.scene = session->scene}, 1);
    render->scene.view = *batch->view;
    if (!fixed) render->scene.settings.width = width;
    if (!fixed) render->scene.settings.height = height;
    scene_aim(&render->scene);
    render->image = render_image(&session->arena, &render->scene, &(RayCounts){0}, NULL);
    render->question = session->options->question;
    render->question.scene = &render->scene;
    render->question.memo = memo_new(&session->arena, true);
    PUSH(&session->arena, batch->renders, render);
    return render;
}

static Image read_from(Batch *batch, int i) {
    Arena *arena = &batch->session->row_arena;
    const char *path = formatted(arena, "%s/%s", batch->folders[i], batch->pair.names[i]);
    return session_read_image(batch->session, arena, path);
}

static void compare_row(void *context) {
    Batch *batch = context;
    Arena *arena = &batch->session->row_arena;
    const Options *options = batch->session->options;
    const Image b = read_from(batch, 1);
    const Render *render = batch->view ? render_at_size(batch, b.width, b.height) : NULL;
    const Image a = render ? render->image : read_from(batch, 0);
    batch->result = compare_images(arena, render ? render->question : options->question, &a, &b);
    if (!options->diff || batch->result.match) return;
    write_diff(arena, &batch->result,
               formatted(arena, "%s/%s.diff.png", options->diff, batch->pair.names[0]));
}

// Keeps the most common first.
static void count_cause(Batch *batch, const char *cause) {
    size_t i = 0;
    while (i < batch->causes.count && strcmp(batch->causes.items[i].cause, cause) != 0) i++;
    if (i == batch->causes.count) PUSH(&batch->session->arena, batch->causes, (struct Common){0});
    struct Common *all = batch->causes.items, counted = {cause, all[i].pictures + 1};
    for (; i > 0 && all[i - 1].pictures < counted.pictures; i--) all[i] = all[i - 1];
    all[i] = counted;
}

// Returns the pair's exit status. One unreadable file does not stop the others.
static int add_row(Batch *batch, Pair pair, int name_width) {
    const Options *options = batch->session->options;
    Report *out = &batch->session->report;
    Arena *arena = &batch->session->row_arena;
    const char *name = pair.names[!pair.names[0]], *lacking = batch->folders[!pair.names[1]];
    Error error;
    batch->pair = pair;
    const bool is_whole = pair.names[0] && pair.names[1];
    const bool failed = is_whole && !attempt(compare_row, batch, &error);
    const Comparison *found = is_whole && !failed ? &batch->result : NULL;
    const char *problem = failed ? error.message : lacking;
    const char *summary = formatted(arena, failed ? "error: %s" : "missing from %s", problem);
    if (found) summary = comparison_summary(arena, found, "\n");
    for (size_t i = 0; found && i < found->causes.count; i++) {
        const Cause *cause = &found->causes.items[i];
        if (i == 0 || strcmp(cause->name, cause[-1].name) != 0) count_cause(batch, cause->name);
    }
    if (options->html) html_add(&batch->page, arena, name, summary, found);
    if (options->json) {
        report_begin(out, NULL);
        report_string(out, "name", name);
        if (found) comparison_report(out, found);
        if (found && batch->view) report_string(out, "trace", how_to_trace(arena, options, found));
        if (!found) report_flag(out, "match", false);
        if (!found) report_string(out, failed ? "error" : "missing_from", problem);
        report_end(out);
    } else if (!options->quiet) {
        if (found) summary = comparison_summary(arena, found, "; ");
        text_printf(&out->text, "%-*s  %s\n", name_width, name, summary);
    }
    arena_free(arena);
    return failed ? print_error(&error) : found && found->match ? EXIT_DONE : EXIT_DIFFERENT;
}

static void conclude(Batch *batch, size_t matches, size_t count) {
    const Options *options = batch->session->options;
    Report *out = &batch->session->report;
    Text total = {.arena = &batch->session->arena};
    text_printf(&total, "%zu of %zu match", matches, count);
    if (options->json) {
        report_end_list(out);
        report_flag(out, "match", matches == count);
        report_begin(out, "common_causes");
    }
    FOR_EACH (common, batch->causes) {
        text_add(&total, common == batch->causes.items ? "\ncommon causes: " : ", ");
        text_printf(&total, "%s %d", common->cause, common->pictures);
        if (options->json) report_number(out, common->cause, common->pictures);
    }
    for (int level = 0; options->json && level < 2; level++) report_end(out);
    if (!options->json && !options->quiet) text_printf(&out->text, "%s\n", total.bytes);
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
    FOR_EACH (pair, pairs)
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
    const char *folder = options->reference;
    Arena *arena = &session->arena;
    session_load(session, &options->load);
    session_check_output(session, path);
    const ImageFormat kind = path ? image_format_of(path) : FORMAT_PNG;
    const View view = session->scene.view;
    Batch batch = {session, {options->operands.items[0], folder}, &view, .page.arena = arena};
    session_watch(session, folder, file_stamp(folder));
    const NameList names = folder_list(arena, folder, READABLE_FORMATS, true);
    PairList pairs = {0};
    FOR_EACH (name, names) {
        if (path && file_same(formatted(arena, "%s/%s", folder, *name), path))
            fail("the output %s would overwrite a picture to check; choose another name", path);
        if (!strstr(*name, ".diff.png")) PUSH(arena, pairs, ((Pair){{*name, *name}})); // not rt's
    }
    if (pairs.count == 0) fail("there are no pictures in %s", folder);
    scene_prepare(&session->scene);
    const int status = compare_all(&batch, pairs);
    if (path && batch.renders.count) image_write(arena, &batch.renders.items[0]->image, kind, path);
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
