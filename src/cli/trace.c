// rt trace SCENE --pixel X,Y
#include "cli/commands.h"
#include "explain/explain.h"

int run_trace(Session *session) {
    const Options *options = session->options;
    if (!options->has_pixel) fail("which pixel? Add --pixel X,Y");
    session_load(session, &options->load);
    session_check_output(session, options->svg);
    scene_prepare(&session->scene);
    const PixelStory story = tell_pixel(&session->arena, &session->scene, options->pixel_x,
                                        options->pixel_y, options->verbose);
    if (options->svg) {
        Text svg = {.arena = &session->arena};
        explain_as_svg(&svg, &story, (Viewpoint){0});
        file_write(options->svg, &svg);
    }
    if (options->json) {
        report_begin(&session->report, NULL);
        explain_as_json(&session->report, &story);
        report_end(&session->report);
    } else if (!(options->svg && options->quiet)) {
        explain_as_text(&session->report.text, &story);
    }
    return EXIT_DONE;
}
