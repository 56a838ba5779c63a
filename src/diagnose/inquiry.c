// The search for a theory. Each round draws probes from what is still unexplained. Hasty trials on
// a few probes pick the promising mistakes, alone and then together; careful ones decide.
#include "diagnose/lab.h"

enum { BEAM = 4, HASTY_PROBES = 160, LEAST_EVIDENCE = 8 };
#define MOST 0.6          // of what remains, that a theory must remove
#define NEARLY_ALL 0.95   // after which no more mistakes are added to it
#define SIMPLICITY 0.0003 // what each row further down the table costs, of the difference

typedef struct {
    Lab *lab;
    Probes probes;
    double first_loss;
} Round;

// How wrong the theory is, on a scale that rewards coming closer. It gives up past `enough`.
static double loss(Round *round, const Theory *theory, double enough) {
    lab_assume(round->lab, theory, true);
    double sum = 0;
    for (int i = 0; i < theory->count; i++)
        sum += round->first_loss * SIMPLICITY * (double)(theory->of[i].row - HYPOTHESES + 1);
    int used[4] = {0};
    FOR_EACH (p, round->probes)
        if (sum < enough && used[p->kind]++ < HASTY_PROBES / (p->differs ? 3 : 6))
            sum += sqrt(error_at(round->lab, p->x, p->y));
    return sum;
}

static void try_value(Round *round, Theory *theory, int i, double value) {
    Theory other = *theory;
    other.of[i].value = value;
    other.score = loss(round, &other, theory->score);
    if (other.score < theory->score) *theory = other;
}

// Halves the step about the best value so far. The view must be known to a fraction of a pixel.
static void fit(Round *round, Theory *theory, int i, double step, double to_beat) {
    const Hypothesis *row = theory->of[i].row;
    const double finest = row->knob == ZOOM || row->knob == STRETCH ? 1e-4 : 3e-3;
    while (step > finest && (step > 20 * finest || theory->score < to_beat)) {
        const double value = theory->of[i].value;
        try_value(round, theory, i, min(value * exp(step), row->value));
        try_value(round, theory, i, max(value / exp(step), 1 / row->value));
        step /= 2;
    }
}

static void fit_again(Round *round, Theory *theory) {
    int fitted = 0;
    for (int i = 0; i < theory->count; i++) fitted += theory->of[i].row->values == FITTED;
    theory->score = loss(round, theory, INFINITY);
    for (int n = 0; n < theory->count * (fitted > 1 ? 3 : 1); n++)
        if (theory->of[n % theory->count].row->values == FITTED)
            fit(round, theory, n % theory->count, 0.4, INFINITY);
}

// The theory with the best value of one more hypothesis.
static Theory extended(Round *round, const Theory *parent, const Hypothesis *row) {
    Theory theory = *parent;
    const int i = theory.count++, steps = row->knob == ZOOM ? 14 : 3;
    theory.of[i] = (Mistake){row, 1};
    theory.score = INFINITY;
    for (int n = 0; row->values != FITTED && n < value_count(round->lab, row); n++)
        try_value(round, &theory, i, nth_value(round->lab, row, n));
    if (row->values != FITTED || !value_count(round->lab, row)) return theory;
    for (int n = -steps; n <= steps; n++)
        try_value(round, &theory, i, pow(row->value, (double)n / steps));
    fit(round, &theory, i, log(row->value) / steps / 2, parent->score);
    return theory;
}

// Keeps the best few theories, in order, that have one mistake more than a parent.
static void extend_all(Round *round, const Theory *parent, Theory beam[BEAM]) {
    for (const Hypothesis *row = HYPOTHESES; row->cause; row++) {
        bool is_new = true;
        for (int i = 0; i < parent->count; i++) is_new &= parent->of[i].row->knob != row->knob;
        if (!is_new) continue;
        const Theory theory = extended(round, parent, row);
        int place = BEAM;
        while (place > 0 && theory.score < beam[place - 1].score) place--;
        const bool is_twin = place > 0 && fabs(theory.score - beam[place - 1].score) < 1e-9;
        if (place == BEAM || theory.score >= parent->score || is_twin) continue;
        memmove(&beam[place + 1], &beam[place], (size_t)(BEAM - 1 - place) * sizeof(Theory));
        beam[place] = theory;
    }
}

typedef struct {
    double left, broken; // pixels that still differ, and only now, over all that differed
    bool is_sound;       // it does not merely suit a large, flat background
} Outcome;

static Outcome judge(Lab *lab, const Probes *probes, const Theory *theory) {
    lab_assume(lab, theory, false);
    double pixels[2] = {0}, wrong[4] = {0}, all[4] = {0};
    FOR_EACH (p, *probes) {
        const bool is_wrong = !is_explained(lab, p->x, p->y);
        pixels[p->differs] += is_wrong * p->weight / probes->differing;
        wrong[p->kind] += is_wrong;
        all[p->kind]++;
    }
    const bool spoils = pixels[0] > 0.1 || wrong[0] + wrong[1] > 0.2 * (all[0] + all[1]);
    return (Outcome){pixels[1], pixels[0], wrong[3] <= 0.7 * all[3] + 10 && !spoils};
}

static Theory without(const Theory *theory, int i) {
    Theory rest = *theory;
    rest.of[i] = rest.of[--rest.count];
    return rest;
}

// Makes it the best if it removes most of the difference, and each new mistake removes most of what
// the others leave. Its score is the share that remains, and a little for each mistake.
static void weigh(Round *round, const Theory *given, int known, Theory *best) {
    Theory theory = *given;
    const Outcome outcome = judge(round->lab, &round->probes, &theory);
    const double remains = outcome.left + outcome.broken;
    theory.score = remains;
    for (int i = known; i < theory.count; i++) {
        const Hypothesis *row = theory.of[i].row;
        theory.score += 0.02 + SIMPLICITY * (double)(row - HYPOTHESES) +
                        0.1 * (row->knob == BLURRED || row->knob == ACNE);
        // A number can be fitted to half of anything, and what has moved is missing from its place.
        if ((row->values == FITTED || row->knob == ABSENT) && remains > 0.15) return;
    }
    if (theory.score >= best->score || remains > 1 - MOST || !outcome.is_sound) return;
    for (int i = known; i < theory.count && theory.count > known + 1; i++) {
        const Theory rest = without(&theory, i);
        const Outcome other = judge(round->lab, &round->probes, &rest);
        if (remains >= (1 - MOST) * (other.left + other.broken) - 0.005) return;
    }
    *best = theory;
}

static void weigh_with_patterns(Round *round, const Theory *theory, int known, Theory *best) {
    Lab *lab = round->lab;
    weigh(round, theory, known, best);
    if (theory->count == MOST_CAUSES || best->score < 1 - NEARLY_ALL) return;
    Theory more = *theory;
    lab_assume(lab, theory, false);
    const bool could_be_smooth = is_smoothed(lab) && !lab->knobs[ONE_RAY].row;
    more.of[more.count++] = find_pattern(lab, &round->probes);
    if (more.of[theory->count].row) weigh(round, &more, known, best);
    for (const Hypothesis *row = HYPOTHESES; could_be_smooth && row->cause; row++) {
        more.of[theory->count] = (Mistake){row, 1};
        if (row->knob == ONE_RAY) weigh(round, &more, known, best);
    }
}

// Returns whether the theory has improved.
static bool improve(Round *round, Theory *theory) {
    Theory parents[BEAM] = {*theory}, best = {.score = INFINITY};
    round->first_loss = 0;
    round->first_loss = loss(round, theory, INFINITY);
    fit_again(round, &parents[0]);
    weigh_with_patterns(round, &parents[0], theory->count, &best);
    for (int level = 1, count = 1; level <= 3 && theory->count + level <= MOST_CAUSES; level++) {
        if (best.score < 1 - NEARLY_ALL + 0.02 * (level - 1)) break;
        Theory beam[BEAM];
        for (int i = 0; i < BEAM; i++) beam[i].score = INFINITY;
        for (int i = 0; i < count && i < BEAM / (level == 3 ? 2 : 1); i++)
            extend_all(round, &parents[i], beam);
        for (count = 0; count < BEAM && beam[count].score < INFINITY; count++) {
            parents[count] = beam[count];
            if (parents[count].count > 1) fit_again(round, &parents[count]);
            (count < 2 ? weigh_with_patterns : weigh)(round, &parents[count], theory->count, &best);
        }
    }
    if (best.score < INFINITY) *theory = best;
    return best.score < INFINITY;
}

// A blank picture fits too many theories.
static bool is_blank(const Image *image) {
    return memcmp(image->pixels, image->pixels + 3, 3 * image_area(image) - 3) == 0;
}

static void list_causes(Lab *lab, const Probes *all, const Theory *theory, Comparison *pair) {
    const double left = judge(lab, all, theory).left;
    for (int i = 0; i < theory->count; i++) {
        const Theory rest = without(theory, i);
        const double share = clamp(round(1e3 * (judge(lab, all, &rest).left - left)), 1, 1e3) / 1e3;
        Cause *place = APPEND(lab->arena, pair->causes), *first = pair->causes.items;
        for (; place > first && place[-1].explains < share; place--) *place = place[-1];
        *place = (Cause){theory->of[i].row->cause, advice_for(lab, theory->of[i]), share};
    }
    lab_assume(lab, theory, false);
    if (!lab->question->reproduce || lab->knobs[ACNE].row || lab->knobs[BLURRED].row) return;
    const Image *picture = &pair->reproduced;
    pair->reproduced = image_new(lab->arena, lab->b->width, lab->b->height, 3);
    for (int y = 0; y < picture->height; y++)
        for (int x = 0; x < picture->width; x++) predict(lab, x, y, image_pixel(picture, x, y));
}

void diagnose(Arena *arena, const Question *question, Comparison *pair) {
    Lab *lab = NEW(arena, Lab);
    *lab = (Lab){arena, question, &pair->a, &pair->b, .tolerance = question->tolerance};
    Theory theory = {0};
    Probes first;
    lab_assume(lab, &theory, false);
    draw_probes(lab, &first);
    if (question->scene) locate_differences(lab, &first, pair);
    const bool blank = is_blank(lab->b);
    if (is_blank(lab->a) != blank) return;
    // One more step allows for rounding down, and for floats.
    lab->tolerance = question->tolerance < 2 ? 2 : question->tolerance;
    Round round = {.lab = lab};
    for (int n = 0; n <= MOST_CAUSES; n++) {
        lab_assume(lab, &theory, false);
        if (lab->knobs[ACNE].row || lab->knobs[BLURRED].row) break;
        draw_probes(lab, &round.probes);
        if (n == 0) first = round.probes;
        if (round.probes.differing < LEAST_EVIDENCE || !improve(&round, &theory)) break;
    }
    if (theory.count && (theory.count == 1 || !blank)) list_causes(lab, &first, &theory, pair);
}
