#include "diagnose/lab.h"

static size_t alphas_apart(const Image *a, const Image *b, int tolerance) {
    size_t count = 0;
    for (size_t i = 0; (a->channels == 4 || b->channels == 4) && i < image_area(a); i++)
        count += abs((a->channels == 4 ? a->pixels[4 * i + 3] : 255) -
                     (b->channels == 4 ? b->pixels[4 * i + 3] : 255)) > tolerance;
    return count;
}

Comparison compare_images(Arena *arena, const Question *question, const Image *a, const Image *b) {
    const int tolerance = question->tolerance;
    Comparison result = {image_on_white(arena, a), image_on_white(arena, b), tolerance,
                         a->width == b->width && a->height == b->height,
                         .has_scene = question->scene};
    if (!result.same_size) return result;
    result.difference = image_difference(arena, &result.a, &result.b, tolerance);
    result.alpha_differs = alphas_apart(a, b, result.difference.max_error ? tolerance : 0);
    result.match = (double)result.difference.differing <= question->allowed;
    if (!result.match) diagnose(arena, question, &result);
    return result;
}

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
        text_printf(&text, "%sthat is over white; alpha differs in %zu pixels", separator,
                    pair->alpha_differs);
    if (a->note) text_printf(&text, "%s%s", separator, a->note);
    if (b->note) text_printf(&text, "%s%s", separator, b->note);
    FOR_EACH (r, pair->where) {
        text_printf(&text, "%swhere: %.0f%% of them are %s", separator, 100 * r->share, r->words);
        if (r->chance < 1) text_printf(&text, " (%.2g%% of the picture is)", 100 * r->chance);
    }
    FOR_EACH (c, pair->causes)
        text_printf(&text, "%slikely cause: %s (explains %.0f%%)", separator, c->advice,
                    max(100 * c->explains, 1));
    return text.bytes;
}

static void report_diagnosis(Report *report, const Comparison *pair) {
    report_string(report, "cause", pair->causes.items[0].name);
    report_string(report, "advice", pair->causes.items[0].advice);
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
