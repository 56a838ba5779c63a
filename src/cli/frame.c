// One picture: load, render, save and report.
#include "cli/commands.h"
#include "render/render.h"

#include <unistd.h>

enum { BAR_WIDTH = 40 };
enum { LOAD, BUILD, RENDER, WRITE, PHASES };

typedef struct {
    const char *path; // NULL if the picture is not to be saved
    RayCounts counts;
    double clock[PHASES + 1]; // at the start of each phase, and at the end
} Shot;

static void draw_progress(double done) {
    static const char FULL[BAR_WIDTH + 1] = "########################################";
    static int shown = -1;
    const int percent = (int)(100 * done);
    if (percent != shown)
        fprintf(stderr, "\r[%-*.*s] %3d%%\r", BAR_WIDTH, (int)(BAR_WIDTH * done), FULL, percent);
    shown = percent;
}

static void report_tests(Report *report, const Counters *tests) {
    report_number(report, "box_tests", (double)tests->box_tests);
    report_begin(report, "shapes");
    for (const struct ShapeCount *count = tests->shapes; count < tests->shapes + MAX_SHAPE_TYPES;
         count++) {
        if (!count->name || !*count->name) continue;
        report_begin(report, count->name);
        report_number(report, "tests", (double)count->tests);
        report_number(report, "hits", (double)count->hits);
        report_end(report);
    }
    report_end(report);
}

static void report_frame(Report *report, const Shot *frame, const Session *session) {
    static const char *const PHASE_NAMES[PHASES] = {"load", "build", "render", "write"};
    const Settings *settings = &session->scene.settings;
    const uint64_t *rays = frame->counts.rays;
    report_string(report, "output", frame->path);
    report_number(report, "width", settings->width);
    report_number(report, "height", settings->height);
    report_number(report, "eye_rays", (double)rays[RAY_EYE]);
    report_number(report, "eye_hits", (double)frame->counts.eye_hits);
    report_number(report, "reflect_rays", (double)rays[RAY_REFLECT]);
    report_number(report, "refract_rays", (double)rays[RAY_REFRACT]);
    report_number(report, "shadow_rays", (double)rays[RAY_SHADOW]);
    if (session->options->stats) report_tests(report, &frame->counts.tests);
    report_string(report, "simd",
                  choice_name(report->text.arena, SIMD_NAMES, (int)simd_select(settings->simd)));
    report_begin(report, "seconds");
    for (int i = 0; i < PHASES; i++)
        report_number(report, PHASE_NAMES[i],
                      round(1e6 * (frame->clock[i + 1] - frame->clock[i])) / 1e6);
    report_end(report);
}

static void print_closing_lines(Session *session, const Shot *frame) {
    const Settings *settings = &session->scene.settings;
    if (session->options->stats && !session->options->json) {
        Report stats = {.text = {.arena = &session->scene.arena}};
        report_begin(&stats, NULL);
        report_frame(&stats, frame, session);
        report_end(&stats);
        make_printable(stats.text.bytes);
        fputs(stats.text.bytes, stderr);
    }
    if (session->options->quiet) return;
    Text line = {.arena = &session->scene.arena};
    const char *name = !frame->path                    ? "not saved"
                       : strcmp(frame->path, "-") == 0 ? "stdout"
                                                       : frame->path;
    text_printf(&line, "%s: %dx%d in %.2f s", name, settings->width, settings->height,
                frame->clock[PHASES] - frame->clock[LOAD]);
    const int depth = depth_to_suggest(line.arena, &session->scene, &frame->counts);
    if (depth)
        text_printf(&line, "; depth %d cuts off much of the light in places, so try --depth %d",
                    settings->depth, depth);
    print_line("", line.bytes);
}

static ImageFormat choose_format(const Options *options, const char *path) {
    const bool piped = strcmp(path, "-") == 0;
    if (piped && !options->format) fail("-o - needs --format png, ppm or jpg");
    if (piped && (options->json || options->reference || is_terminal(STDOUT_FILENO)))
        fail("-o - needs stdout to itself: redirect it, and leave out --json and --reference");
    if (!options->format) return image_format_of(path);
    const ImageFormat format = image_format_named(options->format);
    if (find_choice(path_extension(path), IMAGE_FORMATS) >= 0 && image_format_of(path) != format)
        fail("--format %s contradicts the name %s; leave one out", options->format, path);
    return format;
}

static void fit_reference(const Options *options, Settings *settings, const Image *reference) {
    if (options->has_size &&
        (settings->width != reference->width || settings->height != reference->height)) {
        fail("--size contradicts the reference, which is %dx%d; leave it out", reference->width,
             reference->height);
    }
    settings->width = reference->width;
    settings->height = reference->height;
}

// All that a frame needs lives in the scene's arena, so that a long sweep does not grow.
int render_frame(Session *session, const LoadOptions *load, const char *path) {
    const Options *options = session->options;
    Scene *scene = &session->scene;
    Shot frame = {.path = path, .clock = {clock_seconds()}};
    session_load(session, load);
    const Image reference = options->reference
                                ? session_read_image(session, &scene->arena, options->reference)
                                : (Image){0};
    if (options->reference) fit_reference(options, &scene->settings, &reference);
    session_check_output(session, path);
    if (options->reference) check_comparison_outputs(session, path);
    const ImageFormat format = path ? choose_format(options, path) : FORMAT_PNG;
    if (scene->settings.transparent && format != FORMAT_PNG)
        fail("only PNG has a transparent background; end the output's name in .png");

    frame.clock[BUILD] = clock_seconds();
    scene_prepare(scene);
    frame.clock[RENDER] = clock_seconds();
    const bool show_progress = !options->quiet && is_terminal(STDERR_FILENO);
    const Image image =
        render_image(&scene->arena, scene, &frame.counts, show_progress ? draw_progress : NULL);
    if (show_progress)
        fprintf(stderr, "%*s\r", BAR_WIDTH + 7, ""); // not every console obeys escapes
    frame.clock[WRITE] = clock_seconds();
    if (path) image_write(&scene->arena, &image, format, path);
    frame.clock[PHASES] = clock_seconds();

    print_closing_lines(session, &frame);
    if (options->json) {
        report_begin(&session->report, NULL);
        report_frame(&session->report, &frame, session);
    }
    const int status =
        options->reference ? compare_pair(session, &image, &reference, scene) : EXIT_DONE;
    if (options->json) report_end(&session->report);
    return status;
}
