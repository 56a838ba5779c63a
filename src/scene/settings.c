#include "scene/settings.h"

#include "base/limit.h"
#include "base/names.h"
#include "base/number.h"
#include "base/system.h"
#include "image/gamma.h"

#include <string.h>
#include <strings.h>

Settings default_settings(void) {
    return (Settings){.width = 800,
                      .height = 600,
                      .aa = AA_ADAPTIVE,
                      .depth = 5,
                      .cutoff = 0.002,
                      .gamma = GAMMA_SRGB,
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

const SettingKey SETTING_KEYS[] = {{"width", parse_width, ""},
                                   {"height", parse_height, ""},
                                   {"aa", parse_aa, "off|adaptive"},
                                   {"depth", parse_depth, ""},
                                   {"cutoff", parse_cutoff, ""},
                                   {"gamma", parse_gamma, "srgb"},
                                   {"transparent", parse_transparent, "false|true"},
                                   {NULL, NULL, NULL}};

void settings_set(Settings *settings, const char *key, const char *value) {
    for (const SettingKey *row = SETTING_KEYS; row->name; row++) {
        if (strcmp(row->name, key) == 0) row->parse(settings, value);
    }
}
