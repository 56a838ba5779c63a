#include "scene/settings.h"
#include "image/image.h"

Settings default_settings(void) {
    Settings settings = {.width = 800, .height = 600, .depth = 5, .cutoff = 0.002};
    settings.sample_at = (Vec2){0.5, 0.5};
    settings.stage = STAGE_REFRACT;
    settings.threads = core_count();
    return settings;
}

#define KEY(member) #member, offsetof(Settings, member)

const SettingKey SETTING_KEYS[SETTING_COUNT] = {
    {KEY(width), "", SETTING_WHOLE, 1, MAX_IMAGE_SIDE, "the image's width"},
    {KEY(height), "", SETTING_WHOLE, 1, MAX_IMAGE_SIDE, "the image's height"},
    {KEY(aa), "adaptive|off", SETTING_WHOLE, 1, MAX_SAMPLE_GRID, "aa (off, adaptive, or N x N)"},
    {KEY(depth), "", SETTING_WHOLE, 1, MAX_DEPTH, "depth"},
    {KEY(cutoff), "", SETTING_REAL, 0, 1, "cutoff"},
    {KEY(gamma), "srgb", SETTING_REAL, 0.1, 10, "gamma (if not srgb)"},
    {KEY(transparent), "false|true", .kind = SETTING_WORD},
    {KEY(highlight), HIGHLIGHT_NAMES, .kind = SETTING_WORD},
    {KEY(shadows), SHADOW_NAMES, .kind = SETTING_WORD},
    {KEY(sample_at), "", SETTING_PAIR, 0, 1, "each of X,Y"},
    {KEY(rounding), ROUNDING_NAMES, .kind = SETTING_WORD},
    {KEY(exposure), "none", SETTING_REAL, 1e-30, MAX_MAGNITUDE, "exposure (if not none)"},
    {KEY(background_rays), BACKGROUND_NAMES, .kind = SETTING_WORD}};

const SettingKey *setting_key(const char *name) {
    const SettingKey *row = SETTING_KEYS;
    while (strcmp(row->name, name) != 0) row++;
    return row;
}

void settings_set(Settings *settings, const char *key, const char *value) {
    const SettingKey *row = setting_key(key);
    void *member = (char *)settings + row->offset;
    if (row->kind == SETTING_PAIR) {
        const char *comma = scan_number(value, member);
        if (!comma || *comma != ',') fail("expected two numbers, X,Y, but found \"%.60s\"", value);
        require_range(*(double *)member, row->what, row->least, row->most);
        value = comma + 1 + strspn(comma + 1, " ");
        member = &((Vec2 *)member)->v;
    }
    double number = (row->kind == SETTING_WORD ? choose : find_choice)(value, row->words);
    if (number < 0) number = parse_number(value, row->what, row->least, row->most);
    if (row->kind >= SETTING_REAL) *(double *)member = number;
    if (row->kind < SETTING_REAL) *(int *)member = require_integer(number, row->what, 0, INT32_MAX);
}
