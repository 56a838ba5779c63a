#include "diagnose/lab.h"

static int alpha(const Image *a, size_t i) { return a->channels == 4 ? a->pixels[4 * i + 3] : 255; }

Comparison compare_images(Arena *arena, Question question, const Image *a, const Image *b) {
    Comparison pair = {image_on_white(arena, a), image_on_white(arena, b),
                       .tolerance = question.tolerance};
    pair.has_scene = question.scene;
    pair.same_size = a->width == b->width && a->height == b->height;
    if (!pair.same_size) return pair;
    pair.difference = image_difference(arena, &pair.a, &pair.b, pair.tolerance);
    const int slack = pair.difference.max_error ? pair.tolerance : 0;
    for (size_t i = 0; a->channels + b->channels > 6 && i < image_area(a); i++)
        pair.alpha_differs += abs(alpha(a, i) - alpha(b, i)) > slack;
    if (question.in_percent) question.allowed = question.allowed * (double)image_area(a) / 100;
    pair.match = (double)pair.difference.differing <= question.allowed;
    if (!pair.match && question.scene && !question.memo) question.memo = memo_new(arena, false);
    if (!pair.match) diagnose(arena, &question, &pair);
    return pair;
}

#define LINE(...) (text_add(&text, separator), text_printf(&text, __VA_ARGS__))

const char *comparison_summary(Arena *arena, const Comparison *pair, const char *separator) {
    const Difference *d = &pair->difference;
    const Image *a = &pair->a, *b = &pair->b;
    Text text = {.arena = arena};
    const size_t area = image_area(a);
    if (!pair->same_size) {
        text_printf(&text, "different: the sizes are %dx%d and %dx%d", a->width, a->height,
                    b->width, b->height);
    } else if (d->max_error == 0) {
        const bool is_all = !pair->alpha_differs && !a->note && !b->note;
        text_printf(&text, "same: all %zu pixels %s", area, is_all ? "are identical" : "agree");
    } else {
        text_add(&text, pair->match ? "same within tolerance" : "different");
        text_printf(&text, ": %zu of %zu pixels differ (%.3g%%)%s", d->differing, area,
                    100.0 * (double)d->differing / (double)area, separator);
        text_printf(&text, "largest error %d at %d,%d, ", d->max_error, d->worst_x, d->worst_y);
        text_printf(&text, "RMSE %.3g, PSNR %.1f dB, SSIM %.4f", d->rmse, d->psnr, d->ssim);
    }
    if (pair->alpha_differs && pair->match)
        LINE("that is over white; alpha differs in %zu pixels", pair->alpha_differs);
    if (a->note) LINE("%s", a->note);
    if (b->note) LINE("%s", b->note);
    FOR_EACH (r, pair->where) {
        LINE("where: %.0f%% of them are %s", 100 * r->share, r->words);
        if (r->chance < 1) text_printf(&text, " (%.2g%% of the picture is)", 100 * r->chance);
    }
    FOR_EACH (c, pair->causes)
        LINE("likely cause: %s (explains %.0f%%)", c->advice, max(100 * c->explains, 1));
    return text.bytes;
}

static void report_diagnosis(Report *report, const Comparison *pair) {
    report_string(report, "cause", pair->causes.count ? pair->causes.items->name : NULL);
    report_string(report, "advice", pair->causes.count ? pair->causes.items->advice : NULL);
    report_begin_list(report, "causes");
    FOR_EACH (c, pair->causes) {
        report_begin(report, NULL);
        report_string(report, "cause", c->name);
        report_string(report, "advice", c->advice);
        report_number(report, "explains", c->explains);
        report_end(report);
    }
    report_end_list(report);
    if (!pair->has_scene) return;
    report_begin_list(report, "where");
    FOR_EACH (r, pair->where) {
        report_begin(report, NULL);
        report_string(report, "region", r->words);
        report_number(report, "share", r->share);
        report_end(report);
    }
    report_end_list(report);
}

void comparison_report(Report *report, const Comparison *pair) {
    const Difference *d = &pair->difference;
    const Image *a = &pair->a, *b = &pair->b;
    const double known = pair->same_size ? 1 : NAN; // which is written as null
    report_flag(report, "match", pair->match);
    REPORT_NUMBERS(report, "size_a", a->width, a->height);
    REPORT_NUMBERS(report, "size_b", b->width, b->height);
    report_number(report, "pixels", (double)image_area(a));
    report_number(report, "differing_pixels", known * (double)d->differing);
    report_number(report, "max_error", known * d->max_error);
    report_number(report, "rmse", known * d->rmse);
    report_number(report, "psnr", known * d->psnr);
    report_number(report, "ssim", known * d->ssim);
    if (pair->same_size) REPORT_NUMBERS(report, "worst_pixel", d->worst_x, d->worst_y);
    if (!pair->same_size) report_string(report, "worst_pixel", NULL);
    report_number(report, "alpha_differs", known * (double)pair->alpha_differs);
    report_string(report, "note_a", a->note);
    report_string(report, "note_b", b->note);
    report_diagnosis(report, pair);
}
