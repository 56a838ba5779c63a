// Comparing one pair of pictures: rt compare A B, and --reference FILE.
#include "cli/commands.h"

static void refuse_clash(Arena *arena, const char *a, const char *b) {
    if (a && b && path_same(arena, a, b))
        fail("two outputs would both be written to %s; give each its own name", a);
}

void check_comparison_outputs(Session *session, const char *render_path) {
    const Options *options = session->options;
    session_check_output(session, options->diff);
    session_check_output(session, options->html);
    if (options->diff) image_format_of(options->diff);
    refuse_clash(&session->arena, options->diff, options->html);
    refuse_clash(&session->arena, options->diff, render_path);
    refuse_clash(&session->arena, options->html, render_path);
}

void write_diff(Arena *arena, const Comparison *comparison, const char *path) {
    const Image sheet = side_by_side(arena, &comparison->a, &comparison->b, comparison->tolerance);
    image_write(arena, &sheet, image_format_of(path), path);
}

static void add_shell_word(Text *command, const char *word) {
    const char *quote = "";
    for (const char *c = word; *c; c++)
        if (!isalnum((unsigned char)*c) && !strchr("_-+=.,/:", *c)) quote = SYSTEM.quote;
    text_printf(command, " %s", quote);
    for (const char *c = word; *c; c++)
        text_add(command, *c == *quote ? SYSTEM.quoted_quote : (char[]){*c, 0});
    text_add(command, quote);
}

// It repeats every option that bears on the pixel.
const char *how_to_trace(Arena *arena, const Options *options, const Comparison *comparison) {
    const Difference *d = &comparison->difference;
    const char *scene = options->operands.items[0];
    if (!d->differing) return NULL;
    Text command = {.arena = arena};
    text_add(&command, "rt trace");
    add_shell_word(&command, *scene == '-' && scene[1] ? formatted(arena, "./%s", scene) : scene);
    text_printf(&command, " --pixel %d,%d", d->worst_x, d->worst_y);
    text_printf(&command, " --size %dx%d", comparison->a.width, comparison->a.height);
    FOR_EACH (given, options->given) {
        const bool is_moot = find_choice(given->option->name, "--size|--aa|--json|--quiet") >= 0;
        if (is_moot || !option_suits(given->option, CMD_TRACE)) continue;
        add_shell_word(&command, given->option->name);
        if (given->value) add_shell_word(&command, given->value);
    }
    return command.bytes;
}

int compare_pair(Session *session, const Image *a, const Image *b, const Scene *scene) {
    const Options *options = session->options;
    Arena *arena = &session->arena;
    Text *text = &session->report.text;
    const char *first = options->operands.items[0];
    Question question = options->question;
    question.scene = scene;
    const Comparison comparison = compare_images(arena, question, a, b);
    const char *summary = comparison_summary(arena, &comparison, "\n");
    const char *command = scene ? how_to_trace(arena, options, &comparison) : NULL;
    if (options->diff) write_diff(arena, &comparison, options->diff);
    if (options->html) {
        Text page = {.arena = arena};
        html_begin(&page, first, scene ? options->reference : options->operands.items[1]);
        html_add(&page, arena, path_name(first), summary, &comparison);
        file_write(options->html, &page);
    }
    if (options->json) {
        comparison_report(&session->report, &comparison);
        if (scene) report_string(&session->report, "trace", command);
    } else if (!options->quiet) {
        text_printf(text, "%s\n", summary);
        if (command) text_printf(text, "to explain the worst pixel:\n  %s\n", command);
    }
    return comparison.match ? EXIT_DONE : EXIT_DIFFERENT;
}
