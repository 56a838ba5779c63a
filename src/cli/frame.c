// One picture: load, render, save and report.
#include "cli/commands.h"
#include "explain/explain.h"
#include "render/render.h"
#include <unistd.h>

enum { BAR_WIDTH = 40 };
enum { LOAD, BUILD, RENDER, WRITE, PHASES };

typedef struct {
    const char *path; // NULL if the picture is not to be saved
    RayCounts counts;
    double clock[PHASES + 1]; // at the start of each phase, and at the end
} Shot;

static void draw_bar(double done) {
    static int shown = -1;
    const char *full = "########################################";
    const int percent = (int)(100 * done), length = (int)(BAR_WIDTH * done);
    if (percent != shown) fprintf(stderr, "\r[%-*.*s] %3d%%\r", BAR_WIDTH, length, full, percent);
    fflush(stderr);
    shown = percent;
}

static void report_frame(Report *report, const Shot *frame, const Session *session) {
    Arena *arena = report->text.arena;
    const Settings *settings = &session->scene.settings;
    const RayCounts *counts = &frame->counts;
    report_begin(report, NULL);
    report_string(report, "output", frame->path);
    report_number(report, "width", settings->width);
    report_number(report, "height", settings->height);
    for (int i = 0; i < RAY_KINDS; i++) {
        report_number(report, formatted(arena, "%s_rays", RAY_NAMES[i]), (double)counts->rays[i]);
        if (i == RAY_EYE) report_number(report, "eye_hits", (double)counts->eye_hits);
    }
    if (session->options->stats) {
        report_number(report, "box_tests", (double)counts->tests.box_tests);
        report_begin(report, "shapes");
        for (const struct ShapeCount *count = counts->tests.shapes; count->name; count++) {
            if (!*count->name) continue;
            report_begin(report, count->name);
            report_number(report, "tests", (double)count->tests);
            report_number(report, "hits", (double)count->hits);
            report_end(report);
        }
        report_end(report);
    }
    report_string(report, "simd", choice_name(arena, SIMD_NAMES, (int)simd_select(settings->simd)));
    report_begin(report, "seconds");
    for (int i = 0; i < PHASES; i++) {
        const double seconds = round(1e6 * (frame->clock[i + 1] - frame->clock[i])) / 1e6;
        report_number(report, choice_name(arena, "load|build|render|write", i), seconds);
    }
    report_end(report);
}

static void print_closing_lines(Session *session, const Shot *frame) {
    const Settings *settings = &session->scene.settings;
    if (session->options->stats && !session->options->json) {
        Report stats = {.text = {.arena = &session->scene.arena}};
        report_frame(&stats, frame, session);
        report_end(&stats);
        make_printable(stats.text.bytes);
        fputs(stats.text.bytes, stderr);
    }
    if (session->options->quiet) return;
    Text line = {.arena = &session->scene.arena};
    text_add(&line, !frame->path ? "not saved" : strcmp(frame->path, "-") ? frame->path : "stdout");
    const double seconds = frame->clock[PHASES] - frame->clock[LOAD];
    text_printf(&line, ": %dx%d in %.2f s", settings->width, settings->height, seconds);
    const int depth = depth_to_suggest(line.arena, &session->scene, &frame->counts);
    if (depth)
        text_printf(&line, "; depth %d cuts off much of the light in places, so try --depth %d",
                    settings->depth, depth);
    print_line("", line.bytes);
}

static ImageFormat choose_format(const Options *options, const char *path) {
    if (is_pipe(path) && !options->format) fail("-o - needs --format png, ppm or jpg");
    if (is_pipe(path) && (options->json || options->reference || is_terminal(STDOUT_FILENO)))
        fail("-o - needs stdout to itself: redirect it, and leave out --json and --reference");
    if (!options->format) return image_format_of(path);
    const ImageFormat format = image_format_named(options->format);
    if (find_choice(path_extension(path), IMAGE_FORMATS) >= 0 && image_format_of(path) != format)
        fail("--format %s contradicts the name %s; leave one out", options->format, path);
    return format;
}

// All that a frame needs lives in the scene's arena, so that a long sweep does not grow.
int render_frame(Session *session, const LoadOptions *load, const char *path) {
    const Options *options = session->options;
    Scene *scene = &session->scene;
    Shot frame = {.path = path, .clock = {clock_seconds()}};
    session_load(session, load);
    Settings *settings = &scene->settings;
    Image given = {0};
    if (options->reference) {
        given = session_read_image(session, &scene->arena, options->reference);
        if (options->has_size &&
            (settings->width != given.width || settings->height != given.height))
            fail("--size contradicts the reference's %dx%d; omit it", given.width, given.height);
        settings->width = given.width;
        settings->height = given.height;
        check_comparison_outputs(session, path);
    }
    session_check_output(session, path);
    const ImageFormat format = path ? choose_format(options, path) : FORMAT_PNG;
    if (scene->settings.transparent && format != FORMAT_PNG)
        fail("only PNG has a transparent background; end the output's name in .png");

    frame.clock[BUILD] = clock_seconds();
    scene_prepare(scene);
    frame.clock[RENDER] = clock_seconds();
    Progress *bar = !options->quiet && is_terminal(STDERR_FILENO) ? draw_bar : NULL;
    const Image image = render_image(&scene->arena, scene, &frame.counts, bar);
    if (bar) fprintf(stderr, "%*s\r", BAR_WIDTH + 7, ""); // escapes may not be obeyed
    frame.clock[WRITE] = clock_seconds();
    if (path) image_write(&scene->arena, &image, format, path);
    frame.clock[PHASES] = clock_seconds();

    print_closing_lines(session, &frame);
    if (options->json) report_frame(&session->report, &frame, session);
    const int status = given.pixels ? compare_pair(session, &image, &given, scene) : EXIT_DONE;
    if (options->json) report_end(&session->report);
    return status;
}
