#include "load/text/words.h"

enum { DISCARD_STEP = 4 << 20 };

static void locate_word(const void *context, char *out, size_t size) {
    const Words *words = context;
    const int column =
        words->word_start > words->line_start ? (int)(words->word_start - words->line_start) : 0;
    snprintf(out, size, "%s:%u:%d: ", words->path, words->line, column + 1);
}

void words_begin(Words *words, const char *path, Text text) {
    *words = (Words){path, text, text.bytes, text.bytes, text.bytes, .line = 1};
    words->outer = set_locator((Locator){locate_word, words});
}

void words_end(Words *words) {
    set_locator(words->outer);
    arena_release(words->text.arena, words->text.bytes);
}

// A large file and all of its shapes are never in memory together.
static void start_line(Words *words, char *start) {
    words->line_start = words->next = start;
    words->line++;
    if ((size_t)(start - words->text.bytes) - words->discarded > DISCARD_STEP) {
        discard_pages(words->text.bytes + words->discarded, DISCARD_STEP);
        words->discarded += DISCARD_STEP;
    }
}

bool words_on_line(Words *words) {
    for (;;) {
        char *c = words->next;
        while (*c && *c != '\n' && (unsigned char)*c <= ' ') c++;
        if (*c == '#') c += strcspn(c, "\n");
        words->next = c;
        if (*c != '\\' || c[1 + strspn(c + 1, " \t")] != '\n') return *c && *c != '\n';
        start_line(words, strchr(c, '\n') + 1);
    }
}

bool words_advance(Words *words) {
    while (!words_on_line(words)) {
        if (!*words->next) return false;
        start_line(words, words->next + 1);
    }
    return true;
}

void words_skip_line(Words *words) {
    while (words_on_line(words)) words->next++;
}

const char *words_word(Words *words) {
    size_t length = 0;
    const bool any = words_on_line(words);
    words->word_start = words->next;
    for (; any && (length == 0 || !ends_word(*words->next)); words->next++)
        if (length + 1 < sizeof words->word)
            words->word[length++] = (char)tolower((unsigned char)*words->next);
    words->word[length] = '\0';
    return words->word;
}

bool words_take(Words *words, const char *choices) {
    char *start = words_on_line(words) ? words->next : NULL;
    const bool found = start && find_choice(words_word(words), choices) >= 0;
    if (start && !found) words->next = start;
    return found;
}

double words_number(Words *words) {
    const bool any = words_on_line(words);
    words->word_start = words->next;
    if (!any) fail("a number is missing at the end of the %s", *words->next ? "line" : "file");
    double value = 0;
    const char *end = scan_number(words->next, &value);
    if (end && *end == ',' && is_digit(end[1]))
        fail("\"%s\" has a decimal comma; write a point, as in 0.5", words_word(words));
    if (!end || !ends_word(*end)) fail("expected a number, but found \"%s\"", words_word(words));
    if (fabs(value) > MAX_MAGNITUDE)
        fail("the number %s is too large; the limit is %g", words_word(words), MAX_MAGNITUDE);
    words->next += end - words->next;
    return value;
}

char *words_rest(Words *words, Arena *arena) {
    words_on_line(words);
    const char *start = words->word_start = words->next;
    size_t length = 0; // a '#' inside a name is part of it
    while (start[length] && start[length] != '\n' &&
           !(start[length] == '#' && ends_word(start[length - 1])))
        length++;
    words->next += length;
    while (length > 0 && (unsigned char)start[length - 1] <= ' ') length--;
    return formatted(arena, "%.*s", (int)length, start);
}

char *unquoted(char *name) {
    size_t length = strlen(name);
    while (length > 0 && (unsigned char)name[length - 1] <= ' ') name[--length] = '\0';
    if (length < 2 || !strchr("\"'", *name) || strchr(name + 1, *name) != name + length - 1)
        return name;
    name[length - 1] = '\0';
    return name + 1;
}
