#include "cli/verdict.h"

Comparison compare_images(Arena *arena, const Options *options, const Image *a, const Image *b) {
    Comparison result = {image_on_white(arena, a), image_on_white(arena, b),
                         .same_size = a->width == b->width && a->height == b->height};
    if (!result.same_size) return result;
    const double allowed = options->max_is_percent
                               ? options->max_pixels * (double)image_area(a) / 100
                               : options->max_pixels;
    result.difference = image_difference(arena, &result.a, &result.b, options->tolerance);
    result.match = (double)result.difference.differing <= allowed;
    if (!result.match) result.diagnosis = image_diagnose(&result.a, &result.b, options->tolerance);
    return result;
}

const char *comparison_summary(Arena *arena, const Comparison *comparison, const char *separator) {
    const Difference *d = &comparison->difference;
    const Image *a = &comparison->a, *b = &comparison->b;
    Text text = {.arena = arena};
    if (!comparison->same_size) {
        text_printf(&text, "different: the sizes are %dx%d and %dx%d", a->width, a->height,
                    b->width, b->height);
    } else if (d->max_error == 0) {
        text_printf(&text, "same: all %zu pixels are identical", image_area(a));
    } else {
        text_printf(&text, "%s: %zu of %zu pixels differ (%.3g%%)%s",
                    comparison->match ? "same within tolerance" : "different", d->differing,
                    image_area(a), 100.0 * (double)d->differing / (double)image_area(a), separator);
        text_printf(&text, "largest error %d at %d,%d, RMSE %.3g, PSNR %.1f dB, SSIM %.4f",
                    d->max_error, d->worst_x, d->worst_y, d->rmse, d->psnr, d->ssim);
    }
    if (comparison->diagnosis.id)
        text_printf(&text, "%slikely cause: %s", separator, comparison->diagnosis.advice);
    return text.bytes;
}

void comparison_report(Report *report, const Comparison *comparison) {
    const Difference *d = &comparison->difference;
    const Image *a = &comparison->a, *b = &comparison->b;
    const double known = comparison->same_size ? 1 : NAN; // which is written as null
    report_flag(report, "match", comparison->match);
    report_numbers(report, "size_a", (double[]){a->width, a->height}, 2);
    report_numbers(report, "size_b", (double[]){b->width, b->height}, 2);
    report_number(report, "pixels", (double)image_area(a));
    report_number(report, "differing_pixels", known * (double)d->differing);
    report_number(report, "max_error", known * d->max_error);
    report_number(report, "rmse", known * d->rmse);
    report_number(report, "psnr", known * d->psnr);
    report_number(report, "ssim", known * d->ssim);
    if (comparison->same_size)
        report_numbers(report, "worst_pixel", (double[]){d->worst_x, d->worst_y}, 2);
    if (!comparison->same_size) report_string(report, "worst_pixel", NULL);
    report_string(report, "cause", comparison->diagnosis.id);
    report_string(report, "advice", comparison->diagnosis.id ? comparison->diagnosis.advice : NULL);
}

void comparison_write_diff(Arena *arena, const Comparison *comparison, const Options *options,
                           const char *path) {
    const Image sheet = side_by_side(arena, &comparison->a, &comparison->b, options->tolerance);
    image_write(arena, &sheet, image_format_of(path), path);
}
