// rt trace SCENE --pixel X,Y
#include "base/file.h"
#include "cli/commands.h"
#include "explain/explain.h"
#include "render/render.h"

int run_trace(Session *session) {
    const Options *options = session->options;
    const Settings *settings = &session->scene.settings;
    if (!options->has_pixel) fail("which pixel? Add --pixel X,Y");
    session_load(session, &options->load);
    session_check_output(session, options->svg);
    if (options->pixel_x >= settings->width || options->pixel_y >= settings->height) {
        fail("pixel %d,%d is outside the %dx%d picture; the last is %d,%d", options->pixel_x,
             options->pixel_y, settings->width, settings->height, settings->width - 1,
             settings->height - 1);
    }
    scene_prepare(&session->scene);
    PixelStory story = {&session->scene, options->pixel_x, options->pixel_y,
                        .verbose = options->verbose};
    story.eye = render_pixel(&session->arena, story.scene, story.x, story.y, story.rgba);
    if (options->svg) {
        Text svg = {.arena = &session->arena};
        explain_as_svg(&svg, &story);
        file_write(options->svg, &svg);
    }
    if (options->json) {
        explain_as_json(&session->report, &story);
    } else if (!(options->svg && options->quiet)) {
        explain_as_text(&session->report.text, &story);
    }
    return EXIT_DONE;
}
