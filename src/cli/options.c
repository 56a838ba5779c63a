#include "cli/commands.h"
#include "load/text/expression.h"

const CommandRow COMMANDS[COMMAND_COUNT] = {
    {"render", "rt SCENE [-o FILE]", "render a .json, .nff or .obj file; - reads stdin", 1, 1},
    {"compare", "rt compare A B", "compare two images, or two folders of images", 2, 2},
    {"trace", "rt trace SCENE --pixel X,Y", "explain one pixel", 1, 1},
    {"info", "rt info SCENE", "check and describe a scene", 1, 1},
    {"polygon", "rt polygon X,Y X,Y X,Y ...", "draw a 2-D polygon as text", 3, SIZE_MAX},
};

Halves split(Arena *arena, const char *text, const char *separators, const char *form) {
    const char *end = text + strcspn(text, separators);
    if (end == text || !*end) fail("expected %s, but found \"%.60s\"", form, text);
    return (Halves){formatted(arena, "%.*s", (int)(end - text), text),
                    end + 1 + strspn(end + 1, " ")};
}

static void set_flag(Options *options, const Option *option, UNUSED const char *value) {
    *(bool *)((char *)options + option->offset) = true;
}

static void set_text(Options *options, const Option *option, const char *value) {
    *(const char **)((char *)options + option->offset) = value;
}

// The option has the name of a render key, with - for _.
static void set_render_key(Options *options, const Option *option, const char *value) {
    char *key = formatted(options->arena, "%s", option->name + 2);
    if (strchr(key, '-')) *strchr(key, '-') = '_';
    settings_set(&options->settings, key, value ? value : "true");
}

// The option's value is one of the words in its table row, and the member an enum in that order.
static void set_choice(Options *options, const Option *option, const char *value) {
    *(unsigned *)((char *)options + option->offset) = (unsigned)choose(value, option->value);
}

static void set_size(Options *options, const Option *option, const char *value) {
    const Halves size = split(options->arena, value, "xX", option->value);
    settings_set(&options->settings, "width", size.first);
    settings_set(&options->settings, "height", size.second);
    options->has_size = true;
}

static void set_threads(Options *options, const Option *option, const char *value) {
    options->settings.threads = parse_integer(value, option->value, 1, MAX_THREADS);
}

static void set_tolerance(Options *options, const Option *option, const char *value) {
    options->question.tolerance = parse_integer(value, option->value, 0, 255);
}

static void set_max_pixels(Options *options, const Option *option, const char *value) {
    Question *q = &options->question;
    const char *number = formatted(options->arena, "%.*s", (int)strlen(value) - 1, value);
    q->in_percent = value[strlen(number)] == '%';
    if (q->in_percent) q->allowed = parse_number(number, "the percentage", 0, 100);
    if (!q->in_percent) q->allowed = parse_integer(value, option->value, 0, INT32_MAX);
}

static void set_pixel(Options *options, const Option *option, const char *value) {
    const Halves pixel = split(options->arena, value, ",", option->value);
    options->pixel_x = parse_integer(pixel.first, "X", 0, MAX_IMAGE_SIDE);
    options->pixel_y = parse_integer(pixel.second, "Y", 0, MAX_IMAGE_SIDE);
    options->has_pixel = true;
}

static double constant(const char *text) { return evaluate_number(text, &(Names){0}); }

static void set_parameter(Options *options, const Option *option, const char *value) {
    const Halves set = split(options->arena, value, "=", option->value);
    PUSH(options->arena, options->load.overrides, ((Parameter){set.first, constant(set.second)}));
}

static void set_sweep(Options *options, const Option *option, const char *value) {
    if (options->sweep.name) fail("only one parameter can be swept; derive the others from it");
    const Halves name = split(options->arena, value, "=", option->value);
    const Halves from = split(options->arena, name.second, ":", option->value);
    const Halves to = split(options->arena, from.second, ":", option->value);
    const int count = parse_integer(to.second, "the number of frames", 1, MAX_FRAMES);
    options->sweep = (struct Sweep){name.first, constant(from.first), constant(to.first), count};
}

static void set_frames(Options *options, const Option *option, const char *value) {
    Halves range = {value, value};
    if (strchr(value, '-')) range = split(options->arena, value, "-", option->value);
    const int first = options->first = parse_integer(range.first, "A", 1, MAX_FRAMES);
    options->last = parse_integer(range.second, "B", first, MAX_FRAMES);
}

// Which commands take an option.
enum { RENDER = 1, COMPARE = 2, TRACE = 4, INFO = 8, DRAW = 16, ALL = 31 };
enum { RAYS = RENDER | TRACE, SCENE = RAYS | INFO, CHECK = RENDER | COMPARE };
#define KEY set_render_key, 0
#define FLAG(member) set_flag, offsetof(Options, member)
#define TEXT(member) set_text, offsetof(Options, member)
#define CHOICE(member) set_choice, offsetof(Options, member)

const Option OPTIONS[] = {
    {"--output", "FILE", RENDER, TEXT(output), "a .png, .ppm or .jpg; - is stdout"},
    {"--format", "png|ppm|jpg", RENDER, TEXT(format), "the format of -o -"},
    {"--pixel", "X,Y", TRACE, set_pixel, 0, "the pixel to explain; 0,0 is top left"},
    {"--svg", "FILE", TRACE, TEXT(svg), "draw the rays, for a slide"},
    {"--size", "WxH", SCENE, set_size, 0, "in pixels (800x600)"},
    {"--aa", "off|adaptive|N", RAYS, KEY, "anti-aliasing; N is N x N rays (adaptive)"},
    {"--depth", "N", RAYS, KEY, "of the ray tree; the eye ray is 1 (5)"},
    {"--cutoff", "W", RAYS, KEY, "skip rays that weigh less (0.002)"},
    {"--gamma", "srgb|G", RAYS, KEY, "how light becomes bytes (srgb)"},
    {"--transparent", NULL, RAYS, KEY, "leave the background clear, in a PNG"},
    {"--highlight", HIGHLIGHT_NAMES, RAYS, KEY, "m.l, n.h, or n.h times n.l (phong)"},
    {"--shadows", SHADOW_NAMES, RAYS, KEY, "what stops a shadow ray (filtered)"},
    {"--sample-at", "X,Y", RAYS, KEY, "where in a pixel its rays aim (0.5,0.5)"},
    {"--rounding", ROUNDING_NAMES, RAYS, KEY, "of each byte (nearest)"},
    {"--exposure", "none|V", RAYS, KEY, "L becomes 1 - exp(-V L) (none)"},
    {"--background-rays", BACKGROUND_NAMES, RAYS, KEY, "which rays see the background (all)"},
    {"--mode", MODE_NAMES, RAYS, CHOICE(settings.mode), "what the picture shows"},
    {"--stage", STAGE_NAMES, RAYS, CHOICE(settings.stage), "the last term of the shader to use"},
    {"--method", METHOD_NAMES, SCENE | DRAW, CHOICE(load.method), "the point-in-polygon test"},
    {"--set", "NAME=VALUE", SCENE, set_parameter, 0, "override a parameter"},
    {"--sweep", "NAME=FROM:TO:COUNT", RENDER, set_sweep, 0, "render frames; ### in -o counts them"},
    {"--frames", "A-B", RENDER, set_frames, 0, "only these of the sweep, counting from 1"},
    {"--watch", NULL, RENDER, FLAG(watch), "render again on every save"},
    {"--reference", "FILE|FOLDER", RENDER, TEXT(reference), "say where and why pictures differ"},
    {"--tolerance", "N", CHECK, set_tolerance, 0, "steps of 255 that a channel may be off (1)"},
    {"--max-pixels", "COUNT|PERCENT%", CHECK, set_max_pixels, 0, "that may differ (0)"},
    {"--diff", "FILE", CHECK, TEXT(diff), "draw both pictures and a heat map"},
    {"--html", "FILE", CHECK, TEXT(html), "write a report with a wipe slider"},
    {"--threads", "N", RAYS, set_threads, 0, "how many to use (every core)"},
    {"--accel", ACCEL_NAMES, RAYS, CHOICE(settings.accel), "none tests every object"},
    {"--simd", SIMD_NAMES, RAYS, CHOICE(settings.simd), "the instructions for box tests"},
    {"--stats", NULL, RENDER, FLAG(stats), "count rays and tests, and time each phase"},
    {"--json", NULL, ALL, FLAG(json), "print the result as JSON"},
    {"--verbose", NULL, TRACE | INFO, FLAG(verbose), "leave nothing out"},
    {"--quiet", NULL, ALL, FLAG(quiet), "no progress, closing line or verdict"},
    {"--help", NULL, ALL, FLAG(help), "show this"},
    {"--version", NULL, ALL, FLAG(version), "show the version"},
    {0},
};

static const Option *find_option(const char *name) {
    Guess guess = {.word = name};
    for (const Option *option = OPTIONS; option->name; option++) {
        const bool by_letter = has_letter(option) && name[1] == option->name[2] && !name[2];
        if (by_letter || strcmp(name, option->name) == 0) return option;
        guess_consider(&guess, option->name);
    }
    fail("unknown option %s; %s", name, guess.best ? guess_hint(&guess) : "rt --help lists them");
}

static void add_operand(Options *options, const char *word) {
    for (int i = 1; i < COMMAND_COUNT && !options->command && !options->operands.count; i++) {
        if (strcmp(word, COMMANDS[i].name) == 0) options->command = (Command)i;
        if (options->command) return;
    }
    PUSH(options->arena, options->operands, word);
}

static void split_arguments(Options *options, int argc, char **argv) {
    int i = 1;
    for (; i < argc && strcmp(argv[i], "--") != 0; i++) {
        if (argv[i][0] != '-' || strchr(".0123456789", argv[i][1])) { // "-" and -1,2 are operands
            add_operand(options, argv[i]);
            continue;
        }
        const char *name = formatted(options->arena, "%.*s", (int)strcspn(argv[i], "="), argv[i]);
        const Option *option = find_option(name);
        const char *value = strchr(argv[i], '=') ? strchr(argv[i], '=') + 1 : NULL;
        if (value && !option->value) fail("%s takes no value", option->name);
        if (!value && option->value && i + 1 < argc && strncmp(argv[i + 1], "--", 2) != 0)
            value = argv[++i];
        if (option->value && (!value || !*value)) fail("%s needs a value: %s", name, option->value);
        PUSH(options->arena, options->given, ((Given){option, value}));
    }
    while (++i < argc) add_operand(options, argv[i]);
}

static void locate_option(const void *option, char *out, size_t size) {
    snprintf(out, size, "rt: %s: ", ((const Option *)option)->name);
}

static void check_operands(const Options *options) {
    const CommandRow *command = &COMMANDS[options->command];
    const size_t count = options->operands.count, least = command->least;
    const char *first = count ? options->operands.items[0] : "";
    if (options->watch && is_pipe(first)) fail("--watch needs a scene in a file, not stdin");
    if (options->help || options->version || (count >= least && count <= command->most)) return;
    Guess guess = {.word = first};
    for (size_t i = 1; i < COMMAND_COUNT; i++) guess_consider(&guess, COMMANDS[i].name);
    if (options->command == CMD_RENDER && count > 1 && !file_exists(first))
        fail("%s is neither a scene nor a command; %s", first, guess_hint(&guess));
    fail("too %s arguments\nusage: %s\nrt --help says more", count < least ? "few" : "many",
         command->usage);
}

void options_parse(Options *options) {
    options->question.tolerance = 1;
    split_arguments(options, options->argc, options->argv);
    FOR_EACH (given, options->given) {
        set_locator((Locator){locate_option, given->option});
        if (!option_suits(given->option, options->command))
            fail("this is not an option of: %s", COMMANDS[options->command].usage);
        given->option->parse(options, given->option, given->value);
    }
    set_locator((Locator){0});
    options->question.reproduce = options->html;
    check_operands(options);
}

void options_apply(const Options *options, Settings *settings) {
    Options again = {.arena = options->arena, .settings = *settings};
    FOR_EACH (given, options->given) given->option->parse(&again, given->option, given->value);
    *settings = again.settings;
    settings->count_tests = options->stats;
}
