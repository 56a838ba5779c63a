// How to render a scene: its "render" keys, and the options that override them.
#pragma once

#include "accel/bvh.h"

#define MODE_NAMES "shaded|normal|depth|object|cost"
typedef enum { MODE_SHADED, MODE_NORMAL, MODE_DEPTH, MODE_OBJECT, MODE_COST } Mode;

// Each stage adds one of the shader's terms to those before it.
#define STAGE_NAMES "flat|lambert|shadows|specular|reflect|refract"
enum { STAGE_FLAT, STAGE_LAMBERT, STAGE_SHADOWS, STAGE_SPECULAR, STAGE_REFLECT, STAGE_REFRACT };
#define ACCEL_NAMES "bvh|none"
typedef enum { ACCEL_BVH, ACCEL_NONE } Accel;

#define HIGHLIGHT_NAMES "phong|blinn|blinn_cosine"
typedef enum { HIGHLIGHT_PHONG, HIGHLIGHT_BLINN, HIGHLIGHT_BLINN_COSINE } Highlight;

#define SHADOW_NAMES "filtered|opaque|none"
typedef enum { SHADOWS_FILTERED, SHADOWS_OPAQUE, SHADOWS_NONE } Shadows;

#define ROUNDING_NAMES "nearest|down"
typedef enum { ROUND_NEAREST, ROUND_DOWN } Rounding;

// Which rays see the background. The others see black.
#define BACKGROUND_NAMES "all|eye"
typedef enum { BACKGROUND_ALL, BACKGROUND_EYE } BackgroundRays;

enum { AA_ADAPTIVE = 0, AA_OFF = 1 };

typedef struct {
    int width, height;
    int aa; // N for an N x N grid, or AA_ADAPTIVE
    int depth;
    double cutoff, gamma;
    int transparent;
    Highlight highlight;
    Shadows shadows;
    Vec2 sample_at; // where in a pixel its samples are centred
    Rounding rounding;
    double exposure; // 0 for none
    BackgroundRays background_rays;
    // The rest come from the command line alone.
    Mode mode;
    int stage;
    int threads;
    bool count_tests;
    Accel accel;
    Simd simd;
} Settings;

// A render key, or the option of the same name. A word stands for its place among the words.
typedef struct {
    const char *name;
    size_t offset;
    const char *words;
    enum { SETTING_WORD, SETTING_WHOLE, SETTING_REAL, SETTING_PAIR } kind;
    double least, most;
    const char *what; // for messages
} SettingKey;

enum { SETTING_COUNT = 13 };
extern const SettingKey SETTING_KEYS[SETTING_COUNT];

Settings default_settings(void); // the rest are 0, and so the first of their words
const SettingKey *setting_key(const char *name);
void settings_set(Settings *settings, const char *key, const char *value);
