// Experiments. A theory is a few mistakes; each turns one knob, which edits the scene or the
// picture. A theory is tried on probes: a sample of the pixels.
#pragma once

#include "diagnose/diagnose.h"
#include "render/render.h"

// The knobs that edit the picture; then the camera and settings; then surfaces; then lights.
enum { LAYOUT, SWAP, SHIFT, GAMMA, BYTE_GAIN, LIGHT_GAIN, BLURRED, ACNE };
enum { HALF_PIXEL = ACNE + 1, ONE_RAY, SHADOWS, ENDLESS, DEPTH, ZOOM, STRETCH, ABSENT, HIGHLIGHT };
enum { AMBIENT = HIGHLIGHT + 1, DIFFUSE, SPECULAR, SHININESS, REFLECT, TRANSMIT, INDEX, NORMALS };
enum { LIGHT_OFF = NORMALS + 1, LIGHT_REVERSED, STRENGTH, FALLOFF, VIEWER, KNOBS };

// Where a hypothesis gets the values to try.
typedef enum { FIXED, EACH, FITTED, PATTERN } Values;

typedef struct {
    const char *cause;
    int knob;
    Values values;
    double value; // FIXED: the value. EACH: how many, from 1. FITTED: from 1 / this to this.
    const char *advice;
    int variant; // what the value means, for knobs with several meanings
} Hypothesis;

extern const Hypothesis HYPOTHESES[]; // the simpler first; it ends with a NULL cause

typedef struct {
    const Hypothesis *row;
    double value;
} Mistake;

typedef struct {
    int count;
    Mistake of[MOST_CAUSES];
    double score; // lower is better
} Theory;

typedef struct {
    int x, y, kind; // 2 if it differs, plus 1 if it is on an edge
    bool differs;
    double weight; // how many pixels it stands for
} Probe;

enum { PROBES_OF_A_KIND = 256, MOST_SUSPECTS = 6 };

typedef struct {
    Probe items[4 * PROBES_OF_A_KIND];
    int count;
    double differing; // pixels, of the whole picture
} Probes;

typedef struct {
    Arena *arena;
    const Question *question;
    const Image *a, *b;
    int tolerance;
    const Shape *suspects[MOST_SUSPECTS]; // objects that might be missing
    int suspect_count;

    // The theory on trial.
    Mistake knobs[KNOBS]; // a knob that is not turned has no row
    bool renders;         // it needs the scene, and not only the first picture
    bool hasty;           // one ray a pixel will do
    uint64_t key, samples;
    double low[256], high[256]; // what each byte may have become
    Scene scene;
    Film film;
    Tracer *tracer;
    Material materials[MAX_DEPTH + 1]; // edited, for the hit at each depth
    const Surface *lit;                // the latest hit, and its material before the VIEWER knob
    Material unviewed;
} Lab;

// hypotheses.c. The values to try here. A hypothesis has none if it could change nothing.
int value_count(const Lab *lab, const Hypothesis *row);
double nth_value(const Lab *lab, const Hypothesis *row, int n);
const char *advice_for(const Lab *lab, Mistake mistake);

// trial.c
void lab_assume(Lab *lab, const Theory *theory, bool hasty);
// The pixel that the theory on trial would give, as the middle of what rounding allows.
void predict(Lab *lab, int x, int y, uint8_t rgb[3]);
// How far the second picture's pixel is from that.
double error_at(Lab *lab, int x, int y);
bool is_on_edge_of(const Image *image, int x, int y);
// Draws probes evenly from the pixels that the theory gets right and wrong, on edges and off them.
void draw_probes(Lab *lab, Probes *probes);

// patterns.c: mistakes that cannot be made again exactly, known by how the differences lie.
// Whether the pixel is right under the theory on trial, allowing for its patterns.
bool is_explained(Lab *lab, int x, int y);
// The pattern among the probes that the theory on trial gets wrong. It has no row if there is none.
Mistake find_pattern(Lab *lab, const Probes *probes);

// where.c. Fills in the regions, and the lab's suspects.
void locate_differences(Lab *lab, const Probes *probes, Comparison *pair);

// inquiry.c. Fills in the causes and the regions.
void diagnose(Arena *arena, const Question *question, Comparison *pair);

static inline bool is_smoothed(const Lab *lab) {
    return lab->question->scene && lab->question->scene->settings.aa != AA_OFF;
}

// The eight neighbours of a pixel, numbered from 1; 0 is itself.
static inline int step_x(double n) { return n > 0 ? ((int)n - (n < 5)) % 3 - 1 : 0; }
static inline int step_y(double n) { return n > 0 ? ((int)n - (n < 5)) / 3 - 1 : 0; }

#define FALLOFF_NAMES "none|1 / d|1 / d^2|the scene's, capped at 1|the scene's, with no cap"
#define GAMMA_NAMES "linear|encoded as sRGB|encoded with gamma 2.2|encoded with gamma 2"
#define GAMMAS ((const double[]){1, GAMMA_SRGB, 2.2, 2})
// A change of gamma, 1 to 8, is from one of these to another.
static inline int gamma_from(double n) { return (int[]){0, 1, 0, 2, 0, 3, 1, 2}[(int)n - 1]; }
static inline int gamma_to(double n) { return (int[]){1, 0, 2, 0, 3, 0, 2, 1}[(int)n - 1]; }
