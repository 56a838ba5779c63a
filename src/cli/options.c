// The table of command-line options, and the functions that parse their values.
#include "cli/options.h"

#include "base/error.h"
#include "base/limit.h"
#include "base/names.h"
#include "base/number.h"
#include "base/text.h"
#include "engine/accel/bvh.h"
#include "engine/scene/scene.h"
#include "lecture/polygon_setup.h"
#include "load/text/expression.h"

#include <stdint.h>
#include <string.h>

SplitValue split_value(Arena *arena, const char *text, const char *separators, const char *form) {
    const char *end = text + strcspn(text, separators);
    if (end == text || !*end) fail("expected %s, but found \"%.60s\"", form, text);
    return (SplitValue){
        .first = arena_sprintf(arena, "%.*s", (int)(end - text), text),
        .second = end + 1 + strspn(end + 1, " "),
    };
}

static void set_picture_size(Options *options, const char *value) {
    const SplitValue size = split_value(options->arena, value, "xX", "WxH");
    settings_set(&options->settings, "width", size.first);
    settings_set(&options->settings, "height", size.second);
    options->has_size = true;
}

static void set_mode(Options *options, const char *value) {
    options->settings.mode = (Mode)require_choice(value, MODE_NAMES);
}
static void set_last_shader_term(Options *options, const char *value) {
    options->settings.stage = (Stage)require_choice(value, STAGE_NAMES);
}
static void set_accel(Options *options, const char *value) {
    options->settings.accel = (Accel)require_choice(value, ACCEL_NAMES);
}
static void set_simd(Options *options, const char *value) {
    options->settings.simd = (Simd)require_choice(value, SIMD_NAMES);
}
static void set_point_in_polygon_method(Options *options, const char *value) {
    options->load.method = (Method)require_choice(value, METHOD_NAMES);
}

static void set_threads(Options *options, const char *value) {
    options->settings.threads = parse_integer(value, "N", 1, MAX_THREADS);
}

static void set_tolerance(Options *options, const char *value) {
    options->allowance.tolerance = parse_integer(value, "N", 0, 255);
}

static void set_max_pixels(Options *options, const char *value) {
    Allowance *allowance = &options->allowance;
    const int last = (int)strlen(value) - 1;
    allowance->is_percentage = value[last] == '%';
    if (allowance->is_percentage)
        allowance->pixels = parse_number(
            arena_sprintf(options->arena, "%.*s", last, value), "the percentage", 0, 100);
    else
        allowance->pixels = parse_integer(value, "COUNT|PERCENT%", 0, INT32_MAX);
}

// The verdicts that --accept takes, in the order of Verdict.
static const char *const ACCEPT_NAMES[] = {"same", "close", NULL};

static void set_accepted_verdict(Options *options, const char *value) {
    options->allowance.accept = (Verdict)require_choice(value, ACCEPT_NAMES);
}

static void set_pixel(Options *options, const char *value) {
    const SplitValue pixel = split_value(options->arena, value, ",", "X,Y");
    options->pixel_x = parse_integer(pixel.first, "X", 0, MAX_IMAGE_SIDE);
    options->pixel_y = parse_integer(pixel.second, "Y", 0, MAX_IMAGE_SIDE);
    options->has_pixel = true;
}

static void set_step(Options *options, const char *value) {
    options->step = parse_integer(value, "N", 1, INT32_MAX);
}

// Evaluates an arithmetic expression that does not refer to any scene parameter.
static double evaluate_constant(const char *text) { return evaluate_number(text, &(Names){0}); }

static void add_parameter_override(Options *options, const char *value) {
    const SplitValue set = split_value(options->arena, value, "=", "NAME=VALUE");
    const Parameter parameter = {.name = set.first, .value = evaluate_constant(set.second)};
    PUSH(options->arena, options->load.overrides, parameter);
}

#define SWEEP_FORM "NAME=FROM:TO:COUNT"

static void set_sweep(Options *options, const char *value) {
    if (options->sweep.name) fail("only one parameter can be swept; derive the others from it");
    const SplitValue name = split_value(options->arena, value, "=", SWEEP_FORM);
    const SplitValue from = split_value(options->arena, name.second, ":", SWEEP_FORM);
    const SplitValue to = split_value(options->arena, from.second, ":", SWEEP_FORM);
    options->sweep.count = parse_integer(to.second, "the number of frames", 1, MAX_FRAMES);
    options->sweep.from = evaluate_constant(from.first);
    options->sweep.to = evaluate_constant(to.first);
    options->sweep.name = name.first;
}

static void set_frames(Options *options, const char *value) {
    SplitValue range = {.first = value, .second = value};
    if (strchr(value, '-')) range = split_value(options->arena, value, "-", "A-B");
    options->first_frame = parse_integer(range.first, "A", 1, MAX_FRAMES);
    options->last_frame = parse_integer(range.second, "B", options->first_frame, MAX_FRAMES);
    options->has_frames = true;
}

// Bit masks of subcommands, for Option.commands.
enum {
    RENDER = 1 << CMD_RENDER,
    CONVERT = 1 << CMD_CONVERT,
    COMPARE = 1 << CMD_COMPARE,
    GRADE = 1 << CMD_GRADE,
    TRACE = 1 << CMD_TRACE,
    INFO = 1 << CMD_INFO,
    POLYGON = 1 << CMD_POLYGON,
    WITH_RAYS = RENDER | TRACE,
    WITH_SCENE = WITH_RAYS | INFO,
    WITH_VERDICT = RENDER | COMPARE | GRADE,
    ALL_COMMANDS = (1 << COMMAND_COUNT) - 1,
};

#define FLAG(member) .is_flag = true, .offset = offsetof(Options, member)
#define TEXT(member) .is_text = true, .offset = offsetof(Options, member)

const Option OPTIONS[] = {
    {
        .name = "--pixel",
        .group = GROUP_COMMON,
        .commands = TRACE,
        .value = "X,Y",
        .set = set_pixel,
        .help = "Explain the pixel in column X and row Y. Pixel 0,0 is at the top left. This "
                "option is required.",
    },
    {
        .name = "--object",
        .group = GROUP_COMMON,
        .commands = TRACE,
        .value = "NAME",
        TEXT(object),
        .help = "Show each ray's intersection test against the object with this name, whether the "
                "ray hits it or misses it.",
    },
    {
        .name = "--class",
        .group = GROUP_COMMON,
        .commands = GRADE,
        FLAG(is_class),
        .help = "Grade a whole class. FOLDER then holds one folder for each student.",
    },
    {
        .name = "--output",
        .has_short_form = true,
        .group = GROUP_COMMON,
        .commands = RENDER | CONVERT,
        .value = "FILE",
        TEXT(output),
        .help = "Save the picture as FILE, which ends in .png, .ppm, .jpg or .svg, or is - for "
                "standard output (default: the scene's name with .png).",
        .help_in[CMD_CONVERT] = "Save the JSON scene as FILE (default: standard output).",
    },
    {
        .name = "--size",
        .group = GROUP_COMMON,
        .commands = WITH_SCENE,
        .value = "WxH",
        .set = set_picture_size,
        .help = "Set the picture's width and height in pixels (default: 800x600).",
    },
    {
        .name = "--aa",
        .group = GROUP_COMMON,
        .commands = WITH_RAYS,
        .value = "off|adaptive|N",
        .key = "aa",
        .help = "Choose the anti-aliasing: one ray per pixel, extra rays only where they are "
                "needed, or N x N rays per pixel (default: adaptive).",
        .help_in[CMD_TRACE] =
            "Has no effect here, because rt trace always follows one ray, as --aa off does.",
    },
    {
        .name = "--depth",
        .group = GROUP_COMMON,
        .commands = WITH_RAYS,
        .value = "N",
        .key = "depth",
        .help = "Limit the recursion to N levels of rays. The eye ray is level 1 (default: 5).",
    },
    {
        .name = "--set",
        .group = GROUP_COMMON,
        .commands = WITH_SCENE,
        .value = "NAME=VALUE",
        .set = add_parameter_override,
        .help = "Change one of the scene's \"parameters\". Repeat the option to change several.",
    },
    {
        .name = "--variant",
        .group = GROUP_COMMON,
        .commands = WITH_SCENE | CONVERT,
        .value = "NAME",
        TEXT(load.variant),
        .help = "Choose one picture from a course's scene file that describes several. NAME is a "
                "camera's ImageName in a file of METU's course, or illuminate, intersect or lens "
                "in a file of Brown's course.",
    },
    {
        .name = "--watch",
        .group = GROUP_COMMON,
        .commands = RENDER,
        FLAG(watch),
        .help =
            "Keep running, and render again whenever the scene or a file that it uses is saved.",
    },
    {
        .name = "--reference",
        .group = GROUP_CHECKING,
        .commands = WITH_RAYS,
        .value = "FILE|FOLDER",
        TEXT(reference),
        .value_in[CMD_TRACE] = "FILE",
        .help = "Compare the render with the picture FILE, or with every picture in FOLDER, and "
                "say where and why they differ.",
        .help_in[CMD_TRACE] = ("Trace at the size of the picture FILE, and show that picture's "
                               "pixel beside the terms of the expected colour."),
    },
    {
        .name = "--tolerance",
        .group = GROUP_CHECKING,
        .commands = WITH_VERDICT,
        .value = "N",
        .set = set_tolerance,
        .help = "Count a pixel as different only if a channel is off by more than N out of 255 "
                "(default: 1).",
    },
    {
        .name = "--max-pixels",
        .group = GROUP_CHECKING,
        .commands = WITH_VERDICT,
        .value = "COUNT|PERCENT%",
        .set = set_max_pixels,
        .help = "Call two pictures the same even if this many of their pixels differ (default: 0).",
    },
    {
        .name = "--accept",
        .group = GROUP_CHECKING,
        .commands = WITH_VERDICT,
        .choices = ACCEPT_NAMES,
        .set = set_accepted_verdict,
        .help = "Choose which pictures pass: only those that are the same, or also those that are "
                "close, which differ only in a few scattered pixels along edges (default: same).",
        .help_in[CMD_GRADE] = ("Choose which pictures earn the points. With close, a picture may "
                               "differ in a few scattered pixels along edges (default: close)."),
    },
    {
        .name = "--diff",
        .group = GROUP_CHECKING,
        .commands = RENDER | COMPARE,
        .value = "FILE",
        TEXT(diff),
        .help = "Save an image of both pictures beside a heat map of their difference. When "
                "comparing folders, FILE is a folder, which gets an image for each pair that does "
                "not pass.",
    },
    {
        .name = "--csv",
        .group = GROUP_CHECKING,
        .commands = GRADE,
        .value = "FILE",
        TEXT(csv),
        .help = "Save the points as a CSV spreadsheet, with a row for each student.",
    },
    {
        .name = "--html",
        .group = GROUP_CHECKING,
        .commands = WITH_VERDICT,
        .value = "FILE",
        TEXT(html),
        .help = "Save a web page on which a slider wipes between the two pictures.",
        .help_in[CMD_GRADE] =
            ("Save a web page with a grid of students by scenes, which shows each "
             "verdict and its pictures."),
    },
    {
        .name = "--gradescope",
        .group = GROUP_CHECKING,
        .commands = GRADE,
        .value = "FILE",
        TEXT(gradescope),
        .help = "Save one student's grades as the results.json of a Gradescope autograder.",
    },
    {
        .name = "--no-diagnosis",
        .group = GROUP_CHECKING,
        .commands = GRADE,
        FLAG(skips_diagnosis),
        .help =
            "Find only the verdicts and the points, and not the students' likely mistakes. This "
            "is much faster when many pictures are wrong.",
    },
    {
        .name = "--labels",
        .group = GROUP_SLIDES,
        .commands = RENDER,
        FLAG(labels),
        .help = "Label each visible object that has a \"name\". The output must be an .svg file.",
    },
    {
        .name = "--axes",
        .group = GROUP_SLIDES,
        .commands = RENDER,
        FLAG(axes),
        .help = "Draw the x, y and z axes over the picture. The output must be an .svg file.",
    },
    {
        .name = "--svg",
        .group = GROUP_SLIDES,
        .commands = TRACE,
        .value = "FILE",
        TEXT(svg),
        .help = "Draw the pixel's rays over a side view of the scene, and save the drawing as SVG.",
    },
    {
        .name = "--tex",
        .group = GROUP_SLIDES,
        .commands = TRACE,
        .value = "FILE",
        TEXT(tex),
        .help =
            "Save the step-by-step calculation of the eye ray's hit as LaTeX, for a Beamer frame.",
    },
    {
        .name = "--plot",
        .group = GROUP_SLIDES,
        .commands = TRACE,
        .value = "FILE",
        TEXT(plot),
        .help =
            "Draw the geometry of the eye ray's intersection test, and save the drawing as SVG.",
    },
    {
        .name = "--step",
        .group = GROUP_SLIDES,
        .commands = TRACE,
        .value = "N",
        .set = set_step,
        .help = "Limit --tex and --plot to step N of the calculation, as numbered in the printed "
                "text.",
    },
    {
        .name = "--stage",
        .group = GROUP_ALGORITHM,
        .commands = WITH_RAYS,
        .choices = STAGE_NAMES,
        .set = set_last_shader_term,
        .help = "Shade with only the terms up to this one, in the order listed (default: refract, "
                "which includes them all).",
    },
    {
        .name = "--mode",
        .group = GROUP_ALGORITHM,
        .commands = WITH_RAYS,
        .choices = MODE_NAMES,
        .set = set_mode,
        .help = "Instead of shading, show the normal, the distance or the object at each eye "
                "ray's hit, or the number of intersection tests (default: shaded).",
    },
    {
        .name = "--method",
        .group = GROUP_ALGORITHM,
        .commands = WITH_SCENE | POLYGON,
        .choices = METHOD_NAMES,
        .set = set_point_in_polygon_method,
        .help = "Choose the point-in-polygon test: edge planes in 3-D, edge lines in 2-D, counting "
                "crossings, or adding up angles (default: auto).",
    },
    {
        .name = "--sweep",
        .group = GROUP_ANIMATION,
        .commands = RENDER,
        .value = SWEEP_FORM,
        .set = set_sweep,
        .help = "Render COUNT frames while the scene's parameter NAME goes from FROM to TO. The "
                "frame's number replaces the # signs in the output's name, so f-###.png gives "
                "f-001.png.",
    },
    {
        .name = "--frames",
        .group = GROUP_ANIMATION,
        .commands = RENDER,
        .value = "A-B",
        .set = set_frames,
        .help = "Render only frames A to B of the sweep. The first frame is 1.",
    },
    {
        .name = "--threads",
        .group = GROUP_SPEED,
        .commands = WITH_RAYS | GRADE,
        .value = "N",
        .set = set_threads,
        .help = "Use N threads (default: one for each processor core).",
    },
    {
        .name = "--accel",
        .group = GROUP_SPEED,
        .commands = WITH_RAYS,
        .choices = ACCEL_NAMES,
        .set = set_accel,
        .help = "Find hits with a bounding volume hierarchy, or test every ray against every "
                "object (default: bvh).",
    },
    {
        .name = "--simd",
        .group = GROUP_SPEED,
        .commands = WITH_RAYS,
        .choices = SIMD_NAMES,
        .set = set_simd,
        .help = "Choose the processor instructions that test bounding boxes (default: auto, the "
                "fastest available).",
    },
    {
        .name = "--stats",
        .group = GROUP_SPEED,
        .commands = RENDER,
        FLAG(stats),
        .help =
            "Print the numbers of rays and intersection tests, and the time that each phase took.",
    },
    {
        .name = "--sample-at",
        .group = GROUP_CONVENTIONS,
        .commands = WITH_RAYS,
        .value = "X,Y",
        .key = "sample_at",
        .help = "Aim eye rays at this point of each pixel, where 0,0 is its top left corner "
                "(default: 0.5,0.5, its centre).",
    },
    {
        .name = "--cutoff",
        .group = GROUP_CONVENTIONS,
        .commands = WITH_RAYS,
        .value = "W",
        .key = "cutoff",
        .help = "Skip a reflected or refracted ray if its weight in the pixel's colour is less "
                "than W (default: 0.002).",
    },
    {
        .name = "--background-rays",
        .group = GROUP_CONVENTIONS,
        .commands = WITH_RAYS,
        .key = "background_rays",
        .help = "Choose which rays see the background when they hit nothing. With eye, reflected "
                "and refracted rays see black instead (default: all).",
    },
    {
        .name = "--highlight",
        .group = GROUP_CONVENTIONS,
        .commands = WITH_RAYS,
        .key = "highlight",
        .help = "Compute specular highlights by Phong's model, by Blinn's half-vector model, or by "
                "Blinn's times the cosine of the angle of incidence (default: phong).",
    },
    {
        .name = "--shadows",
        .group = GROUP_CONVENTIONS,
        .commands = WITH_RAYS,
        .key = "shadows",
        .help = "Let glass cast a partial shadow, let it cast a full shadow, or draw no shadows at "
                "all (default: filtered).",
    },
    {
        .name = "--sides",
        .group = GROUP_CONVENTIONS,
        .commands = WITH_RAYS,
        .key = "sides",
        .help = "Shade with the normal turned to face the ray, which lights both sides of a "
                "surface, or always with the outward normal (default: two).",
    },
    {
        .name = "--mirrors",
        .group = GROUP_CONVENTIONS,
        .commands = WITH_RAYS,
        .key = "mirrors",
        .help = "Add a mirror's reflection to its own shading, or first scale that shading by 1 "
                "minus the reflectance (default: add).",
    },
    {
        .name = "--exposure",
        .group = GROUP_CONVENTIONS,
        .commands = WITH_RAYS,
        .value = "none|V",
        .key = "exposure",
        .help = "Tone-map each colour channel L to 1 - exp(-V L) (default: none).",
    },
    {
        .name = "--clamp",
        .group = GROUP_CONVENTIONS,
        .commands = WITH_RAYS,
        .key = "clamp",
        .help = "Limit colours to 1 by clamping each channel of an eye ray's final colour, by "
                "dividing that colour by its largest channel, or by clamping at every hit "
                "(default: channels).",
    },
    {
        .name = "--gamma",
        .group = GROUP_CONVENTIONS,
        .commands = WITH_RAYS,
        .value = "srgb|G",
        .key = "gamma",
        .help = "Encode colours with the sRGB curve, or raise them to the power 1/G (default: "
                "srgb, but 1 for an NFF scene).",
    },
    {
        .name = "--rounding",
        .group = GROUP_CONVENTIONS,
        .commands = WITH_RAYS,
        .key = "rounding",
        .help = "Convert each colour channel to a byte by rounding to the nearest integer, or by "
                "truncating (default: nearest).",
    },
    {
        .name = "--format",
        .group = GROUP_OUTPUT,
        .commands = RENDER,
        .value = "png|ppm|jpg|svg",
        TEXT(format),
        .help = "Choose the picture's file format when the output's name does not give it, as with "
                "-o -.",
    },
    {
        .name = "--transparent",
        .group = GROUP_OUTPUT,
        .commands = WITH_RAYS,
        .key = "transparent",
        .is_flag = true,
        .help = "Make the background transparent. The output must be a PNG or an SVG.",
    },
    {
        .name = "--json",
        .group = GROUP_OUTPUT,
        .commands = ALL_COMMANDS,
        FLAG(json),
        .help = "Print the result as JSON, for scripts.",
    },
    {
        .name = "--verbose",
        .has_short_form = true,
        .group = GROUP_OUTPUT,
        .commands = TRACE | INFO,
        FLAG(verbose),
        .help = "Show more detail, such as the calculation for every ray and each sample of an "
                "area light.",
        .help_in[CMD_INFO] = "List every object, even in a large scene.",
    },
    {
        .name = "--quiet",
        .has_short_form = true,
        .group = GROUP_OUTPUT,
        .commands = ALL_COMMANDS,
        FLAG(quiet),
        .help = "Print no progress bar, summary line or result of a comparison. Warnings and "
                "errors are still printed.",
        .help_in[CMD_TRACE] = "Do not print the rays when --svg, --tex or --plot saves a file.",
        .help_in[CMD_INFO] = "Print only warnings and errors.",
        .help_in[CMD_POLYGON] = "Has no effect here, because the drawing is always printed.",
    },
    {
        .name = "--help",
        .has_short_form = true,
        .group = GROUP_OUTPUT,
        .commands = ALL_COMMANDS,
        FLAG(help),
        .help = "Show this help.",
    },
    {
        .name = "--version",
        .group = GROUP_OUTPUT,
        .commands = ALL_COMMANDS,
        FLAG(version),
        .help = "Show rt's version number.",
    },
    {.name = NULL},
};

const char *option_value_name(Arena *arena, const Option *option) {
    if (option->is_flag) return NULL;
    if (option->value) return option->value;
    return choices_joined(arena, option->key ? setting_key(option->key)->words : option->choices);
}

void set_option(Options *options, GivenOption given) {
    const Option *option = given.option;
    void *member = (char *)options + option->offset;
    if (option->key)
        settings_set(&options->settings, option->key, option->is_flag ? "true" : given.value);
    else if (option->is_flag)
        *(bool *)member = true;
    else if (option->is_text)
        *(const char **)member = given.value;
    else
        option->set(options, given.value);
}

// Parses the command line's options a second time, on top of the scene's `settings`, so that only
// the settings named on the command line change.
void apply_options(const Options *options, Settings *settings) {
    Options overridden = {.arena = options->arena, .settings = *settings};
    FOR_EACH (given, options->given) set_option(&overridden, *given);
    *settings = overridden.settings;
    settings->count_tests = options->stats;
}
