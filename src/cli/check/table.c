// Builds the table of results for a folder of images. Each row is formatted as soon as its
// comparison is done, so that its images can be freed.
#include "cli/check/check.h"

#include "base/choice.h"
#include "base/error.h"
#include "base/file.h"
#include "base/names.h"
#include "base/output.h"
#include "base/path.h"
#include "base/report.h"
#include "cli/default_name.h"
#include "cli/messages.h"
#include "image/heat.h"
#include "image/read/find.h"
#include "image/read/signature.h"
#include "image/write.h"
#include "tools/diagnose/diagnosis.h"
#include "tools/diagnose/report/verdict.h"

#include <string.h>

VerdictTable table_begin(Session *session, const char *first, const char *second, int name_width) {
    const Options *options = session->options;
    if (options->diff && is_one_of(path_extension(options->diff), FORMAT_NAMES))
        fail("for a folder of pictures, --diff names a folder to fill");
    if (options->html && has_image_extension(options->html))
        fail("--html names a page, not a picture; end it in .html");
    session_check_output(session, options->html);
    VerdictTable table = {
        .session = session, .name_width = name_width, .page.arena = &session->arena};
    html_begin(&table.page, first, second);
    if (options->json) {
        report_begin(&session->report, NULL);
        report_begin_list(&session->report, "pairs");
    }
    return table;
}

// Counts one more image whose mismatch was diagnosed as `cause`, and keeps `table->causes` sorted
// by decreasing number of images.
static void count_cause(VerdictTable *table, const char *cause) {
    size_t i = 0;
    while (i < table->causes.count && strcmp(table->causes.items[i].cause, cause) != 0) i++;
    if (i == table->causes.count)
        PUSH(&table->session->arena, table->causes, (CommonCause){.cause = cause});
    CommonCause *all = table->causes.items;
    const CommonCause counted = {.cause = cause, .pictures = all[i].pictures + 1};
    for (; i > 0 && all[i - 1].pictures < counted.pictures; i--) all[i] = all[i - 1];
    all[i] = counted;
}

// Counts each cause once per image, even if the image's diagnosis has two causes of the same name.
static void count_causes(VerdictTable *table, const Diagnosis *diagnosis) {
    Names counted = {.arena = &table->session->row_arena};
    FOR_EACH (cause, diagnosis->causes)
        if (names_add(&counted, CAUSE_NAMES[cause->kind], cause))
            count_cause(table, CAUSE_NAMES[cause->kind]);
}

static void end_row(VerdictTable *table, ExitStatus status) {
    table->rows++;
    if (status == EXIT_DONE) table->matches++;
    if (status > table->status) table->status = status;
    arena_free(&table->session->row_arena);
}

static void add_text_row(const VerdictTable *table, const char *name, const char *verdict) {
    Session *session = table->session;
    if (!session->options->quiet)
        text_printf(&session->report.text, "%-*s  %s\n", table->name_width, name, verdict);
}

// Adds a row for an image that could not be compared. The JSON output gets the member `key` with
// the value `problem`, and the text and HTML outputs show `message`.
static void add_problem_row(VerdictTable *table, const char *name, const char *key,
                            const char *problem, const char *message) {
    Session *session = table->session;
    Report *out = &session->report;
    if (session->options->html)
        html_add_section(&table->page, &session->row_arena, name, message, NULL);
    if (!out->json) {
        add_text_row(table, name, message);
        return;
    }
    report_begin(out, NULL);
    report_string(out, "name", name);
    report_bool(out, "match", false);
    report_string(out, key, problem);
    report_end(out);
}

void table_add_missing(VerdictTable *table, const char *name, const char *folder) {
    add_problem_row(table,
                    name,
                    "missing_from",
                    folder,
                    arena_sprintf(&table->session->row_arena, "missing from %s", folder));
    end_row(table, EXIT_DIFFERENT);
}

static void add_verdict(VerdictTable *table, const char *name, const Comparison *comparison) {
    const Options *options = table->session->options;
    Arena *arena = &table->session->row_arena;
    Report *out = &table->session->report;
    count_causes(table, &comparison->diagnosis);
    if (comparison->verdict == VERDICT_CLOSE && !comparison->match) table->unaccepted_close++;
    if (options->html)
        html_add_section(&table->page, arena, name, verdict_text(arena, comparison), comparison);
    if (!out->json) {
        add_text_row(table, name, verdict_row(arena, comparison));
        return;
    }
    report_begin(out, NULL);
    report_string(out, "name", name);
    report_verdict(out, comparison);
    if (comparison->has_scene) {
        const char *picture = arena_sprintf(arena, "%s/%s", options->reference, name);
        report_string(out, "trace", format_trace_command(arena, options, picture, comparison));
    }
    report_end(out);
}

typedef struct {
    Session *session;
    const char *name;
    Comparison (*compare)(void *context);
    void *context;
    Comparison result;
} Row;

// Compares the two images for one row of the results table; `context` is the Row. If they differ
// and --diff was given, saves their difference image in the --diff folder.
static void compare_row(void *context) {
    Row *row = context;
    Arena *arena = &row->session->row_arena;
    const char *folder = row->session->options->diff;
    row->result = row->compare(row->context);
    if (!folder || row->result.match) return;
    const char *path = arena_sprintf(arena, "%s/%s.diff.png", folder, row->name);
    if (file_exists(path) && !is_difference_image(path))
        fail("%s is not a difference image that rt wrote, so it is kept; choose another folder for "
             "--diff",
             path);
    const Comparison *result = &row->result;
    const Image diff_image = side_by_side(arena, &result->a, &result->b, result->tolerance);
    save_under_default_name(arena, &diff_image, FORMAT_PNG, path);
}

void table_add_comparison(VerdictTable *table, const char *name,
                          Comparison (*compare)(void *context), void *context) {
    Row row = {.session = table->session, .name = name, .compare = compare, .context = context};
    Message error;
    if (attempt(compare_row, &row, &error)) {
        add_verdict(table, name, &row.result);
        end_row(table, row.result.match ? EXIT_DONE : EXIT_DIFFERENT);
    } else {
        print_error(&error);
        add_problem_row(table,
                        name,
                        "error",
                        error.text,
                        arena_sprintf(&table->session->row_arena, "error: %s", error.text));
        end_row(table, EXIT_ERROR);
    }
}

ExitStatus table_end(VerdictTable *table) {
    Session *session = table->session;
    Report *out = &session->report;
    Text total = {.arena = &session->arena};
    text_printf(&total, "%zu of %zu match", table->matches, table->rows);
    if (table->unaccepted_close > 0)
        text_printf(&total, " (%zu with --accept close)", table->matches + table->unaccepted_close);
    FOR_EACH (common, table->causes)
        text_printf(&total,
                    "%s%s %d",
                    common == table->causes.items ? "\ncommon causes: " : ", ",
                    common->cause,
                    common->pictures);
    if (out->json) {
        report_end_list(out);
        report_bool(out, "match", table->matches == table->rows);
        report_begin(out, "common_causes");
        FOR_EACH (common, table->causes) report_number(out, common->cause, common->pictures);
        report_end(out);
        report_end(out);
    } else if (!session->options->quiet) {
        text_printf(&out->text, "%s\n", total.bytes);
    }
    html_add_section(&table->page, &session->arena, "In all", total.bytes, NULL);
    if (session->options->html) file_write(session->options->html, &table->page);
    return table->status;
}
