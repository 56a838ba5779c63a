#include "scene/settings.h"
#include "image/image.h"

Settings default_settings(void) {
    return (Settings){.width = 800,
                      .height = 600,
                      .aa = AA_ADAPTIVE,
                      .depth = 5,
                      .cutoff = 0.002,
                      .gamma = GAMMA_SRGB,
                      .sample_at = {0.5, 0.5},
                      .stage = STAGE_REFRACT,
                      .threads = core_count()};
}

static void parse_width(Settings *settings, const char *value) {
    settings->width = parse_integer(value, "the image's width", 1, MAX_IMAGE_SIDE);
}

static void parse_height(Settings *settings, const char *value) {
    settings->height = parse_integer(value, "the image's height", 1, MAX_IMAGE_SIDE);
}

static void parse_aa(Settings *settings, const char *value) {
    const int word = find_choice(value, "adaptive|off");
    settings->aa = word >= 0 ? word
                             : parse_integer(value, "aa (off, adaptive, or N x N samples)", 1,
                                             MAX_SAMPLE_GRID);
}

static void parse_depth(Settings *settings, const char *value) {
    settings->depth = parse_integer(value, "depth", 1, MAX_DEPTH);
}

static void parse_cutoff(Settings *settings, const char *value) {
    settings->cutoff = parse_number(value, "cutoff", 0, 1);
}

static void parse_gamma(Settings *settings, const char *value) {
    settings->gamma = strcasecmp(value, "srgb") == 0
                          ? GAMMA_SRGB
                          : parse_number(value, "gamma (if not srgb)", 0.1, 10);
}

static void parse_transparent(Settings *settings, const char *value) {
    settings->transparent = choose(value, "false|true");
}

static void parse_sample_at(Settings *settings, const char *value) {
    const char *comma = scan_number(value, &settings->sample_at.u);
    if (!comma || *comma != ',') fail("expected two numbers, X and Y, but found \"%.60s\"", value);
    require_range(settings->sample_at.u, "X", 0, 1);
    settings->sample_at.v = parse_number(comma + 1 + strspn(comma + 1, " "), "Y", 0, 1);
}

static void parse_exposure(Settings *settings, const char *value) {
    settings->exposure =
        strcasecmp(value, "none") == 0
            ? 0
            : parse_number(value, "exposure (if not none)", 1 / MAX_MAGNITUDE, MAX_MAGNITUDE);
}

const SettingKey SETTING_KEYS[] = {
    {"width", parse_width, "", 0},
    {"height", parse_height, "", 0},
    {"aa", parse_aa, "off|adaptive", 0},
    {"depth", parse_depth, "", 0},
    {"cutoff", parse_cutoff, "", 0},
    {"gamma", parse_gamma, "srgb", 0},
    {"transparent", parse_transparent, "false|true", 0},
    {"highlight", NULL, HIGHLIGHT_NAMES, offsetof(Settings, highlight)},
    {"shadows", NULL, SHADOW_NAMES, offsetof(Settings, shadows)},
    {"sample_at", parse_sample_at, "", 0},
    {"rounding", NULL, ROUNDING_NAMES, offsetof(Settings, rounding)},
    {"exposure", parse_exposure, "none", 0},
    {"background_rays", NULL, BACKGROUND_NAMES, offsetof(Settings, background_rays)},
    {NULL, NULL, NULL, 0}};

void settings_set(Settings *settings, const char *key, const char *value) {
    for (const SettingKey *row = SETTING_KEYS; row->name; row++) {
        if (strcmp(row->name, key) != 0) continue;
        if (row->parse) row->parse(settings, value);
        if (!row->parse)
            *(unsigned *)((char *)settings + row->offset) = (unsigned)choose(value, row->words);
    }
}
