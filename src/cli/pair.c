// Comparing one pair of pictures: rt compare A B, and --reference FILE.
#include "cli/commands.h"

Question question_for(const Options *options, const Image *image, const Scene *scene,
                      struct Memo *memo) {
    const double allowed = options->max_is_percent
                               ? options->max_pixels * (double)image_area(image) / 100
                               : options->max_pixels;
    return (Question){options->tolerance, allowed, scene, memo, options->html != NULL};
}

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
    const bool plain = !word[strspn(
        word, "abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ0123456789_-+=.,/:")];
    const char *quote = plain ? "" : SYSTEM.quote;
    text_printf(command, " %s", quote);
    for (const char *c = word; *c; c++) {
        if (*c == *quote) text_add(command, SYSTEM.quoted_quote);
        if (*c != *quote) text_append(command, c, 1);
    }
    text_add(command, quote);
}

// It repeats every option that bears on the pixel.
const char *trace_command(Arena *arena, const Options *options, const Comparison *comparison) {
    if (!comparison->difference.differing) return NULL;
    const char *scene = options->operands.items[0];
    Text command = {.arena = arena};
    text_add(&command, "rt trace");
    add_shell_word(&command,
                   format_string(arena, "%s%s", *scene == '-' && scene[1] ? "./" : "", scene));
    text_printf(&command, " --pixel %d,%d --size %dx%d", comparison->difference.worst_x,
                comparison->difference.worst_y, comparison->a.width, comparison->a.height);
    for (size_t i = 0; i < options->given.count; i++) {
        const Given given = options->given.items[i];
        if (!option_suits(given.option, COMMAND_TRACE) ||
            find_choice(given.option->name, "--size|--aa|--json|--quiet") >= 0)
            continue;
        add_shell_word(&command, given.option->name);
        if (given.value) add_shell_word(&command, given.value);
    }
    return command.bytes;
}

int compare_pair(Session *session, const Image *a, const Image *b, const Scene *scene) {
    const Options *options = session->options;
    Arena *arena = &session->arena;
    const char *first = options->operands.items[0];
    const Question question =
        question_for(options, a, scene, scene ? memo_new(arena, false) : NULL);
    const Comparison comparison = compare_images(arena, &question, a, b);
    const char *summary = comparison_summary(arena, &comparison, "\n");
    const char *command = scene ? trace_command(arena, options, &comparison) : NULL;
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
        text_printf(&session->report.text, "%s\n", summary);
        if (command)
            text_printf(&session->report.text, "to explain the worst pixel:\n  %s\n", command);
    }
    return comparison.match ? EXIT_DONE : EXIT_DIFFERENT;
}
