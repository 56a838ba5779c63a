// The grade command: checks the output files, grades the pictures, and writes the reports.
#include "cli/run.h"

#include "base/error.h"
#include "base/file.h"
#include "base/output.h"
#include "base/path.h"
#include "base/system.h"
#include "cli/check/check.h"
#include "cli/messages.h"
#include "cli/progress.h"
#include "image/read/signature.h"
#include "tools/grade/report/feedback.h"

// A report that an option asks to be written to a file.
typedef struct {
    const char *option, *extension;
    const char *path; // NULL if the option was not given
    void (*write)(Text *out, const Gradebook *book);
} ReportFile;

static void write_only_students_results(Text *out, const Gradebook *book) {
    write_gradescope_results(out, book, &book->students.items[0]);
}

// Fails if `output` is the picture at `picture`, a path below `folder` that may be NULL.
static void protect_picture(Arena *arena, const char *output, const char *folder,
                            const char *picture) {
    if (!picture) return;
    fail_if_overwrites_input(arena_sprintf(arena, "%s/%s", folder, picture), output);
}

// Fails if `output` is a file that grading reads, under any name.
static void protect_inputs(Session *session, const char *output) {
    const Gradebook *book = &session->gradebook;
    Arena *arena = &session->arena;
    if (!file_exists(output)) return;
    FOR_EACH (scene, book->assignment.scenes) {
        fail_if_overwrites_input((*scene)->file, output);
        fail_if_overwrites_input((*scene)->expected, output);
        FOR_EACH (file, (*scene)->scene.files) fail_if_overwrites_input(file->path, output);
    }
    FOR_EACH (student, book->students) {
        for (size_t i = 0; i < book->assignment.scenes.count; i++)
            protect_picture(arena, output, student->folder, student->grades[i].picture);
        FOR_EACH (picture, student->extra_pictures)
            protect_picture(arena, output, student->folder, *picture);
    }
    FOR_EACH (file, book->loose_files)
        protect_picture(arena, output, session->options->operands.items[1], *file);
}

// Checks the file that `report` names, and that it differs from those in the range [first, report).
static void check_report_file(Session *session, const ReportFile *first, const ReportFile *report) {
    session_check_output(session, report->path);
    protect_inputs(session, report->path);
    if (has_image_extension(report->path))
        fail("%s writes a report, not a picture; end its name in %s",
             report->option,
             report->extension);
    if (is_standard_stream(report->path) && session->options->json)
        fail("%s - and --json would both write to stdout; name a file for %s",
             report->option,
             report->option);
    for (const ReportFile *other = first; other < report; other++)
        if (other->path && is_same_output(&session->arena, other->path, report->path))
            fail("%s and %s would both be written to %s; give each its own name",
                 other->option,
                 report->option,
                 report->path);
}

// Returns the exit status for the grades, and prints an error for each unreadable picture.
static ExitStatus exit_status_of(Arena *arena, const Gradebook *book) {
    ExitStatus status = EXIT_DONE;
    FOR_EACH (student, book->students) {
        for (size_t i = 0; i < book->assignment.scenes.count; i++) {
            const SceneGrade *grade = &student->grades[i];
            if (grade->status == PICTURE_UNREADABLE) {
                print_line("rt: ", arena_sprintf(arena, "%s: %s", student->name, grade->problem));
                status = EXIT_ERROR;
            } else if (status == EXIT_DONE && !is_accepted(grade)) {
                status = EXIT_DIFFERENT;
            }
        }
    }
    return status;
}

ExitStatus run_grade(Session *session) {
    const Options *options = session->options;
    Gradebook *book = &session->gradebook;
    if (options->gradescope && options->is_class)
        fail("--gradescope writes one student's results, because Gradescope runs its autograder "
             "once for each submission; leave out --class, or use --csv for a class");
    assignment_load(book, options->operands.items[0], &options->load);
    find_students(book, options->operands.items[1], options->is_class);

    const ReportFile reports[] = {
        {.option = "--csv", .extension = ".csv", .path = options->csv, .write = write_grade_csv},
        {
            .option = "--gradescope",
            .extension = ".json",
            .path = options->gradescope,
            .write = write_only_students_results,
        },
        {
            .option = "--html",
            .extension = ".html",
            .path = options->html,
            .write = write_grade_html,
        },
    };
    const ReportFile *end = reports + COUNT(reports);
    for (const ReportFile *report = reports; report < end; report++)
        if (report->path) check_report_file(session, reports, report);

    const GradingOptions grading = {
        .allowance = options->allowance,
        .threads = options->settings.threads > 0 ? options->settings.threads : core_count(),
        .skips_diagnosis = options->skips_diagnosis,
        .variants = session_variants(session),
        .progress = progress_bar(options),
    };
    grade_students(book, &grading);
    erase_progress_bar();

    bool shows_table = !options->quiet;
    for (const ReportFile *report = reports; report < end; report++) {
        if (!report->path) continue;
        Text text = {.arena = &session->arena};
        report->write(&text, book);
        file_write(report->path, &text);
        if (is_standard_stream(report->path)) shows_table = false;
    }
    if (options->json)
        write_grade_json(&session->report, book);
    else if (shows_table)
        write_grade_table(&session->report.text, book);
    return exit_status_of(&session->arena, book);
}
