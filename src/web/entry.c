// The playground's way into rt: one function that takes a request and answers in JSON. Files are
// those that the page has put in the module's own file system.
#include "diagnose/diagnose.h"
#include "explain/explain.h"
#include "load/load.h"
#include "render/render.h"

#define REQUESTS "load|coarse|tile|trace|figure|compare|png|orbit"
enum { LOAD, COARSE, TILE, TRACE, FIGURE, COMPARE, PNG, ORBIT };
enum { MOST_PIXELS = 4096 * 4096 }; // more is beyond some browsers' canvases

const char *rt_ask(const char *name, const char *path, const char *reference, const double *n);

typedef struct {
    const char *name, *path, *reference;
    const double *n; // the request's numbers, as src/web/rt.ts lists them
} Request;

static Arena arena; // for one answer
static Report report;
static Scene scene;
static Image given;
static Film *film;
static Tracer *tracer;

static void report_warning(const char *message) { report_string(&report, NULL, message); }

static void report_pixels(Image image, Tile part) {
    if (part.width == 0) part = (Tile){0, 0, image.width, image.height};
    REPORT_NUMBERS(&report, "part", part.x, part.y, part.width, part.height);
    REPORT_NUMBERS(&report, "layout", (double)(uintptr_t)image.pixels, image.width, image.channels);
}

static void load(const Request *request) {
    Settings *settings = &scene.settings;
    scene_free(&scene);
    film = NULL;
    report_begin_list(&report, "warnings");
    set_warning_handler(report_warning);
    scene_load(&scene, request->path, &(LoadOptions){.method = (Method)request->n[2]});
    if (*request->reference) {
        given = image_read(&scene.arena, request->reference);
        settings->width = given.width;
        settings->height = given.height;
    }
    require_range(1.0 * settings->width * settings->height, "the picture's area", 1, MOST_PIXELS);
    settings->stage = (int)request->n[0];
    settings->mode = (Mode)request->n[1];
    scene_prepare(&scene);
    report_end_list(&report);
    tracer = tracer_new(&scene.arena, &scene);
    film = film_new(&scene.arena, &scene);
    describe_scene(&report, &scene, 0);
    report_number(&report, "tiles", film->tiles);
    report_pixels(film->image, (Tile){0});
}

static void report_picture(const char *key, const Image *image) {
    Text uri = {.arena = &arena};
    if (image->pixels) image_add_uri(&uri, image);
    report_string(&report, key, uri.bytes);
}

static void explain(const double *n, bool as_figure) {
    PixelStory story = tell_pixel(&arena, &scene, (int)n[0], (int)n[1], false);
    Text text = {.arena = &arena};
    story.numbered = true;
    if (as_figure) explain_as_svg(&text, &story, (Viewpoint){n[2], n[3], (int)n[4]});
    if (!as_figure) explain_as_text(&text, &story);
    report_string(&report, "text", text.bytes);
    explain_as_json(&report, &story);
}

static void compare(void) {
    const Question question = {.tolerance = 1, .scene = &scene, .reproduce = true};
    const Comparison comparison = compare_images(&arena, question, &film->image, &given);
    const Image heat = heat_map(&arena, &comparison.a, &comparison.b, question.tolerance);
    comparison_report(&report, &comparison);
    report_string(&report, "summary", comparison_summary(&arena, &comparison, "\n"));
    report_picture("given", &comparison.b);
    report_picture("heat", &heat);
    report_picture("reproduced", &comparison.reproduced);
}

static void answer(void *context) {
    const Request *request = context;
    const double *n = request->n;
    const int kind = choose(request->name, REQUESTS);
    if (!film && kind != LOAD && kind != ORBIT) fail("no scene is loaded");
    report_begin(&report, NULL);
    if (kind == LOAD) load(request);
    if (kind == TILE) report_pixels(film->image, render_tile(film, tracer, (int)n[0]));
    if (kind == TRACE || kind == FIGURE) explain(n, kind == FIGURE);
    if (kind == COMPARE) compare();
    if (kind == PNG) report_picture("png", &film->image);
    if (kind == COARSE) report_pixels(render_coarsely(&arena, &scene, (int)n[0]), (Tile){0});
    if (kind == ORBIT) {
        const Vec3 at = vec3(n[3], n[4], n[5]), from = sub(vec3(n[0], n[1], n[2]), at);
        report_vector(&report, "position",
                      add_scaled(at, orbited(from, vec3(n[6], n[7], n[8]), n[9], n[10]), n[11]));
    }
    report_end(&report);
}

// An answer that is not a JSON object is an error's message. It lasts until the next request.
const char *rt_ask(const char *name, const char *path, const char *reference, const double *n) {
    static Error error;
    arena_free(&arena);
    report = (Report){.text = {.arena = &arena}, .json = true};
    set_warning_handler(NULL);
    return attempt(answer, &(Request){name, path, reference, n}, &error) ? report.text.bytes
                                                                         : error.message;
}
