#include "base/base.h"

static void add_quoted(Text *text, const char *string) {
    text_add(text, "\"");
    while (*string) {
        const size_t length = utf8_length(string);
        if (!printable_length(string) || *string == '\n') {
            const unsigned last = (unsigned char)string[length ? length - 1 : 0];
            text_printf(text, "\\u%04x", length == 3 ? 0xFF40 + last : last);
        } else {
            if (*string == '"' || *string == '\\') text_add(text, "\\");
            text_append(text, string, length);
        }
        string += length ? length : 1;
    }
    text_add(text, "\"");
}

static void add_key(Report *report, const char *key) {
    Text *text = &report->text;
    if (report->depth > 0 && report->json) {
        text_printf(text, "%s\n%*s", report->has_sibling ? "," : "", 2 * report->depth, "");
        if (key) text_printf(text, "\"%s\": ", key);
    } else if (report->depth > 0) {
        if (report->after_bullet) text_add(text, " ");
        if (!report->after_bullet)
            text_printf(text, "%s%*s", text->length ? "\n" : "", 2 * report->depth - 2, "");
        for (const char *c = key ? key : ""; *c; c++) text_append(text, *c == '_' ? " " : c, 1);
        text_add(text, key ? ":" : "-");
    }
    report->has_sibling = true;
    report->after_bullet = false;
}

static Text *begin_value(Report *report, const char *key) {
    add_key(report, key);
    if (!report->json) text_add(&report->text, " ");
    return &report->text;
}

static void open_level(Report *report, const char *key, const char *bracket) {
    add_key(report, key);
    if (report->json) text_add(&report->text, bracket);
    report->after_bullet = !key && report->depth > 0;
    report->depth++;
    report->has_sibling = false;
}

static void close_level(Report *report, const char *bracket) {
    Text *text = &report->text;
    report->depth--;
    if (report->json && report->has_sibling) text_printf(text, "\n%*s", 2 * report->depth, "");
    text_add(text, report->json ? bracket : report->has_sibling ? "" : " none");
    if (report->depth == 0) text_add(text, "\n");
    report->has_sibling = true;
}

void report_begin(Report *report, const char *key) { open_level(report, key, "{"); }
void report_end(Report *report) { close_level(report, "}"); }
void report_begin_list(Report *report, const char *key) { open_level(report, key, "["); }
void report_end_list(Report *report) { close_level(report, "]"); }

void report_string(Report *report, const char *key, const char *string) {
    begin_value(report, key);
    if (report->json && string)
        add_quoted(&report->text, string);
    else
        text_add(&report->text, string ? string : report->json ? "null" : "none");
}

// JSON gets enough digits to read the same double back. Adding 0 turns -0 into 0.
static void add_number(Report *report, double number) {
    char digits[32];
    const bool in_full = report->json || number == floor(number);
    snprintf(digits, sizeof digits, "%.*g", in_full ? 15 : 6, number + 0.0);
    if (report->json && strtod(digits, NULL) != number)
        snprintf(digits, sizeof digits, "%.17g", number);
    text_add(&report->text, report->json && !isfinite(number) ? "null" : digits);
}

void report_number(Report *report, const char *key, double number) {
    begin_value(report, key);
    add_number(report, number);
}

void report_numbers(Report *report, const char *key, const double *numbers, int count) {
    begin_value(report, key);
    for (int i = 0; i < count; i++) {
        text_add(&report->text, i ? ", " : "[");
        add_number(report, numbers[i]);
    }
    text_add(&report->text, "]");
}

void report_flag(Report *report, const char *key, bool flag) {
    text_add(begin_value(report, key),
             report->json ? (flag ? "true" : "false") : (flag ? "yes" : "no"));
}
