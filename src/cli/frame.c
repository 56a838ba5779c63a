// Renders and saves one frame. A frame's data is allocated in the scene's arena, which is freed
// when the next frame is loaded, so that memory use does not grow during a long --sweep.
#include "cli/frame.h"

#include "base/choice.h"
#include "base/error.h"
#include "base/file.h"
#include "base/output.h"
#include "base/path.h"
#include "base/system.h"
#include "cli/check/check.h"
#include "cli/default_name.h"
#include "cli/options.h"
#include "cli/progress.h"
#include "engine/render/render.h"
#include "engine/scene/prepare.h"
#include "engine/scene/scene.h"
#include "engine/scene/settings.h"
#include "image/image.h"
#include "image/write.h"
#include "tools/explain/figure/slide.h"
#include "tools/explain/scene_facts.h"

#include <stdbool.h>
#include <stddef.h>
#include <unistd.h>

// The formats of the render command: those of FORMAT_NAMES, and a PNG inside an SVG.
static const char *const OUTPUT_NAMES[] = {"png", "ppm", "jpg", "jpeg", "svg", NULL};

typedef struct {
    ImageFormat pixels;
    bool is_svg;
} OutputFormat;

static OutputFormat output_format_from_name(const char *name) {
    if (strcmp(OUTPUT_NAMES[require_choice(name, OUTPUT_NAMES)], "svg") == 0)
        return (OutputFormat){.pixels = FORMAT_PNG, .is_svg = true};
    return (OutputFormat){.pixels = image_format_from_name(name), .is_svg = false};
}

static OutputFormat choose_format(const Options *options, const char *path) {
    if (is_standard_stream(path) && !options->format)
        fail("-o - needs --format png, ppm, jpg or svg");
    if (is_standard_stream(path) &&
        (options->json || options->reference || is_terminal(STDOUT_FILENO)))
        fail("-o - needs stdout to itself: redirect it, and leave out --json and --reference");
    const char *extension = path_extension(path);
    if (!is_one_of(extension, OUTPUT_NAMES)) {
        if (options->format) return output_format_from_name(options->format);
        fail("cannot tell the format of %s; end it in .png, .ppm, .jpg or .svg", path);
    }
    const OutputFormat named = output_format_from_name(extension);
    const OutputFormat given = options->format ? output_format_from_name(options->format) : named;
    if (given.pixels != named.pixels || given.is_svg != named.is_svg)
        fail("--format %s contradicts the name %s; leave one out", options->format, path);
    return named;
}

static void save_picture(Session *session, const Image *image, OutputFormat format,
                         const char *path) {
    const Options *options = session->options;
    Arena *arena = &session->scene.arena;
    if (format.is_svg) {
        Text svg = {.arena = arena};
        const SlideOptions overlays = {.with_labels = options->labels, .with_axes = options->axes};
        draw_slide(&svg, &session->scene, image, overlays);
        if (options->output)
            file_write(path, &svg);
        else
            save_svg_under_default_name(&svg, path);
    } else if (options->output) {
        image_write(arena, image, format.pixels, path);
    } else {
        save_under_default_name(arena, image, format.pixels, path);
    }
}

// Returns true if a render made for --reference must not be saved to `path`, its default name. That
// is so if it would overwrite the reference, or if the scene is in a university course's file
// format and `path` exists, because that file is probably the course's own image. An explicit -o is
// never skipped.
static bool should_skip_saving(const Session *session, const char *path) {
    const Options *options = session->options;
    if (!options->reference || options->output) return false;
    return would_overwrite(path, options->reference) ||
           (session->scene.is_from_course && file_exists(path));
}

void check_transparency(const Options *options, ImageFormat format) {
    if (options->settings.transparent && format != FORMAT_PNG)
        fail("only PNG and SVG have a transparent background; end the output's name in .png or "
             ".svg, or leave out --transparent");
}

ExitStatus render_frame(Session *session, const LoadOptions *load, const char *path) {
    const Options *options = session->options;
    Scene *scene = &session->scene;
    FrameStats stats = {.started[PHASE_LOAD] = clock_seconds()};
    session_load(session, load);
    stats.path = should_skip_saving(session, path) ? NULL : path;
    Image reference = {0};
    if (options->reference) {
        reference = session_read_reference(session);
        check_comparison_outputs(session, stats.path);
    }
    session_check_output(session, stats.path);
    const OutputFormat format =
        stats.path ? choose_format(options, path) : (OutputFormat){.pixels = FORMAT_PNG};
    if ((options->labels || options->axes) && !format.is_svg)
        fail("%s needs an SVG to draw in; name one with -o, as in -o slide.svg",
             options->labels ? "--labels" : "--axes");
    check_transparency(options, format.pixels);
    if (scene->settings.transparent && format.pixels != FORMAT_PNG && !scene->is_from_course)
        warning("only PNG and SVG have a transparent background, so the background of %s is white",
                path);

    stats.started[PHASE_BUILD] = clock_seconds();
    scene_prepare(scene);
    warn_of_unseen_lights(&scene->arena, scene);
    stats.started[PHASE_RENDER] = clock_seconds();
    const Image image = render_image(&scene->arena, scene, &stats.counts, progress_bar(options));
    erase_progress_bar();
    stats.started[PHASE_WRITE] = clock_seconds();
    if (stats.path) save_picture(session, &image, format, path);
    stats.started[PHASES] = clock_seconds();

    if (options->json) {
        report_begin(&session->report, NULL);
        report_frame_stats(&session->report, session, &stats);
    }
    const ExitStatus status =
        options->reference ? compare_pair(session, &image, &reference, scene) : EXIT_DONE;
    if (options->json) report_end(&session->report);
    outputs_commit(); // before the summary line, which says that the picture is saved
    print_frame_stats(session, &stats);
    return status;
}
