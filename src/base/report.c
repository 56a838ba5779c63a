#include "base/base.h"

static void add_quoted(Text *text, const char *string) {
    text_add(text, "\"");
    for (size_t length = 0; *string; string += length ? length : 1) {
        length = utf8_length(string);
        const unsigned last = (unsigned char)string[length ? length - 1 : 0];
        const bool is_plain = printable_length(string) && *string != '\n';
        if (*string == '"' || *string == '\\') text_add(text, "\\");
        if (is_plain) text_append(text, string, length);
        if (!is_plain) text_printf(text, "\\u%04x", length == 3 ? 0xFF40 + last : last);
    }
    text_add(text, "\"");
}

static void add_key(Report *out, const char *key) {
    Text *text = &out->text;
    if (out->depth > 0 && out->json) {
        text_printf(text, "%s\n%*s", out->has_sibling ? "," : "", 2 * out->depth, "");
        if (key) text_printf(text, "\"%s\": ", key);
    } else if (out->depth > 0) {
        if (out->after_bullet) text_add(text, " ");
        if (!out->after_bullet)
            text_printf(text, "%s%*s", text->length ? "\n" : "", 2 * out->depth - 2, "");
        for (const char *c = key ? key : ""; *c; c++) text_append(text, *c == '_' ? " " : c, 1);
        text_add(text, key ? ":" : "-");
    }
    out->has_sibling = true;
    out->after_bullet = false;
}

static Text *begin_value(Report *out, const char *key) {
    add_key(out, key);
    if (!out->json) text_add(&out->text, " ");
    return &out->text;
}

static void open_level(Report *out, const char *key, const char *bracket) {
    add_key(out, key);
    if (out->json) text_add(&out->text, bracket);
    out->after_bullet = !key && out->depth > 0;
    out->depth++;
    out->has_sibling = false;
}

static void close_level(Report *out, const char *bracket) {
    Text *text = &out->text;
    out->depth--;
    if (out->json && out->has_sibling) text_printf(text, "\n%*s", 2 * out->depth, "");
    text_add(text, out->json ? bracket : out->has_sibling ? "" : " none");
    if (out->depth == 0) text_add(text, "\n");
    out->has_sibling = true;
}

void report_begin(Report *out, const char *key) { open_level(out, key, "{"); }
void report_end(Report *out) { close_level(out, "}"); }
void report_begin_list(Report *out, const char *key) { open_level(out, key, "["); }
void report_end_list(Report *out) { close_level(out, "]"); }

void report_string(Report *out, const char *key, const char *string) {
    Text *text = begin_value(out, key);
    if (!string) text_add(text, out->json ? "null" : "none");
    if (string) (out->json ? add_quoted : text_add)(text, string);
}

// JSON gets enough digits to read the same double back. Adding 0 turns -0 into 0.
static void add_number(Report *out, double x) {
    char digits[32];
    const bool in_full = out->json || x == floor(x);
    snprintf(digits, sizeof digits, "%.*g", in_full ? 15 : 6, x + 0.0);
    if (out->json && strtod(digits, NULL) != x) snprintf(digits, sizeof digits, "%.17g", x);
    text_add(&out->text, out->json && !isfinite(x) ? "null" : digits);
}

void report_number(Report *out, const char *key, double number) {
    begin_value(out, key);
    add_number(out, number);
}

void report_numbers(Report *out, const char *key, const double *numbers, int count) {
    text_add(begin_value(out, key), "[");
    for (int i = 0; i < count; i++) {
        if (i > 0) text_add(&out->text, ", ");
        add_number(out, numbers[i]);
    }
    text_add(&out->text, "]");
}

void report_flag(Report *out, const char *key, bool flag) {
    text_add(begin_value(out, key), out->json ? (flag ? "true" : "false") : (flag ? "yes" : "no"));
}
