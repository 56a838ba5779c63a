// rt compare A B, and --reference.
#include "base/file.h"
#include "cli/verdict.h"
#include "image/html.h"

#include <string.h>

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

// Writes the files that were asked for, and adds the result to the report.
static int conclude(Session *session, const Comparison *comparison, const char *first,
                    const char *second) {
    const Options *options = session->options;
    const char *summary = comparison_summary(&session->arena, comparison, "\n");
    if (options->diff) comparison_write_diff(&session->arena, comparison, options, options->diff);
    if (options->html) {
        Text page = {.arena = &session->arena};
        html_begin(&page, first, second);
        html_add_heading(&page, path_name(first), comparison->match, summary);
        html_add_pictures(&page, &session->arena, &comparison->a, &comparison->b,
                          options->tolerance);
        html_end(&page);
        file_write(options->html, &page);
    }
    if (options->json) comparison_report(&session->report, comparison);
    if (!options->json && !options->quiet) text_printf(&session->report.text, "%s\n", summary);
    return comparison->match ? EXIT_DONE : EXIT_DIFFERENT;
}

int run_compare(Session *session) {
    const Options *options = session->options;
    const char *first = options->operands.items[0], *second = options->operands.items[1];
    if (file_is_folder(first) && file_is_folder(second))
        return compare_folders(session, first, second);
    check_comparison_outputs(session, NULL);
    const Image a = image_read(&session->arena, first), b = image_read(&session->arena, second);
    const Comparison comparison = compare_images(&session->arena, options, &a, &b);
    if (options->json) report_begin(&session->report, NULL);
    const int status = conclude(session, &comparison, first, second);
    if (options->json) report_end(&session->report);
    return status;
}

static void add_shell_word(Text *command, const char *word) {
    const bool plain = !word[strspn(
        word, "abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ0123456789_-+=.,/:")];
    text_add(command, plain ? " " : " '");
    for (const char *c = word; *c; c++)
        text_append(command, *c == '\'' ? "'\\''" : c, *c == '\'' ? 4 : 1);
    if (!plain) text_add(command, "'");
}

// It repeats every option that bears on the pixel.
static const char *trace_command(Session *session, const Comparison *comparison) {
    const Options *options = session->options;
    Text command = {.arena = &session->arena};
    text_add(&command, "rt trace");
    add_shell_word(&command, options->operands.items[0]);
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

int compare_with_reference(Session *session, const Image *render, const Image *reference) {
    const Options *options = session->options;
    const Comparison comparison = compare_images(&session->arena, options, render, reference);
    const int status =
        conclude(session, &comparison, options->operands.items[0], options->reference);
    const char *command =
        comparison.difference.differing ? trace_command(session, &comparison) : NULL;
    if (options->json) report_string(&session->report, "trace", command);
    if (command && !options->json && !options->quiet)
        text_printf(&session->report.text, "to explain the worst pixel:\n  %s\n", command);
    return status;
}
