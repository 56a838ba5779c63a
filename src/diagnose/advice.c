// Fills a hypothesis's particulars into its mistake's sentences.
#include "diagnose/advice.h"

#include <stdbool.h>
#include <stddef.h>
#include <string.h>

#include "base/arena.h"
#include "base/list.h"
#include "base/text.h"
#include "diagnose/candidates.h"
#include "diagnose/diagnosis.h"
#include "diagnose/evidence.h"
#include "diagnose/experiment.h"
#include "diagnose/mistake.h"
#include "scene/scene.h"

enum { MOST_TWINS = 2 }; // a longer list is no help

static const char *filled_in(Arena *arena, const char *sentence, const Hypothesis *h) {
    Text text = {.arena = arena};
    for (const char *rest = sentence; *rest;) {
        if (starts_with(rest, "{value}")) {
            text_printf(&text, "%.4g", h->value);
            rest += strlen("{value}");
        } else if (starts_with(rest, "{subject}")) {
            text_add(&text, h->subject);
            rest += strlen("{subject}");
        } else {
            text_append(&text, rest++, 1);
        }
    }
    return text.bytes;
}

static const char *finding_of(Arena *arena, const Hypothesis *h) {
    const char *finding = filled_in(arena, h->mistake->finding, h);
    return h->kind ? formatted(arena, "for each %s, %s", h->kind, finding) : finding;
}

static const char *setting_of(Arena *arena, const Hypothesis *h) {
    const Mistake *mistake = h->mistake;
    if (!h->scene) return NULL;
    if (!mistake->make_setting)
        return mistake->setting ? filled_in(arena, mistake->setting, h) : NULL;
    Scene edited = *h->scene;
    if (mistake->edit_scene) mistake->edit_scene(h, &edited);
    return mistake->make_setting(arena, &edited);
}

// A twin of the same cause tells the student nothing new, unless it is about the same thing.
static bool is_worth_naming(const Hypothesis *h, const Hypothesis *twin) {
    if (twin->mistake == h->mistake || is_fitted(twin->mistake)) return false;
    if (twin->kind && twin->kind != h->kind && strcmp(twin->mistake->cause, h->mistake->cause) == 0)
        return false;
    return !twin->root || !h->root;
}

static bool has_mistake(const Hypotheses *named, const Mistake *mistake) {
    FOR_EACH (h, *named)
        if (h->mistake == mistake) return true;
    return false;
}

static Hypotheses twins_of(Experiment *experiment, const Theory *theory, int index, double mended,
                           const Hypotheses *candidates) {
    Hypotheses twins = {0};
    FOR_EACH (twin, *candidates) {
        if (!is_worth_naming(&theory->items[index], twin) || has_mistake(&twins, twin->mistake))
            continue;
        Theory other = *theory;
        other.items[index] = *twin;
        if (draw_alike(experiment, theory, &other, mended)) PUSH(experiment->arena, twins, *twin);
    }
    return twins;
}

Cause cause_of(Experiment *experiment, const Theory *theory, int index, const Evidence *evidence,
               const Hypotheses *candidates) {
    Arena *arena = experiment->arena;
    const Hypothesis *h = &theory->items[index];
    const Hypotheses twins = twins_of(experiment, theory, index, evidence->mended, candidates);
    Cause cause = {
        .name = h->mistake->cause,
        .setting = setting_of(arena, h),
        .explains = evidence->share,
    };
    Text advice = {.arena = arena};
    text_printf(&advice, "%s; %s", finding_of(arena, h), filled_in(arena, h->mistake->fix, h));
    for (size_t i = 0; i < twins.count && i < MOST_TWINS; i++) {
        const char *link = i == 0 ? ". The picture is the same if " : ", or if ";
        text_printf(&advice, "%s%s", link, finding_of(arena, &twins.items[i]));
    }
    cause.advice = advice.bytes;
    return cause;
}
