#include "base/base.h"

enum { LONGEST_GUESSED = 48 };

// FNV-1a without case, so that names that differ only in case probe the same slots.
static size_t hash(const char *name) {
    uint64_t h = 0xCBF29CE484222325;
    for (; *name; name++) h = (h ^ (uint64_t)tolower((unsigned char)*name)) * 0x100000001B3;
    return (size_t)(h ^ h >> 32);
}

// The slot that holds `name`, or the empty one where it belongs.
static NameEntry *probe(const Names *names, const char *name,
                        int (*compare)(const char *, const char *)) {
    for (size_t i = hash(name);; i++) {
        NameEntry *slot = &names->slots[i & (names->capacity - 1)];
        if (!slot->name || compare(slot->name, name) == 0) return slot;
    }
}

bool names_add(Names *names, const char *name, void *value) {
    if (2 * names->count >= names->capacity) {
        const Names old = *names;
        names->capacity = old.capacity ? 2 * old.capacity : 16;
        const size_t bytes = names->capacity * sizeof(NameEntry);
        names->slots = memset(arena_resize(names->arena, NULL, bytes), 0, bytes);
        for (size_t i = 0; i < old.capacity; i++)
            if (old.slots[i].name) *probe(names, old.slots[i].name, strcmp) = old.slots[i];
        arena_release(names->arena, old.slots);
    }
    NameEntry *slot = probe(names, name, strcmp);
    if (slot->name) return false;
    *slot = (NameEntry){name, value};
    names->count++;
    return true;
}

void *names_find_exact(const Names *names, const char *name) {
    return names->count ? probe(names, name, strcmp)->value : NULL;
}

void *names_find(const Names *names, const char *name) {
    void *exact = names_find_exact(names, name);
    return exact || !names->count ? exact : probe(names, name, strcasecmp)->value;
}

static size_t least(size_t a, size_t b) { return a < b ? a : b; }

// Insertions, deletions, replacements and swaps of neighbours that turn `a` into `b`.
static size_t edit_distance(const char *a, const char *b) {
    const size_t m = strlen(a), n = strlen(b);
    if (m > LONGEST_GUESSED || n > LONGEST_GUESSED) return SIZE_MAX;
    size_t d[LONGEST_GUESSED + 1][LONGEST_GUESSED + 1];
    for (size_t j = 0; j <= n; j++) d[0][j] = j;
    for (size_t i = 1; i <= m; i++) {
        d[i][0] = i;
        for (size_t j = 1; j <= n; j++) {
            const size_t replace = d[i - 1][j - 1] + (strncasecmp(a + i - 1, b + j - 1, 1) != 0);
            d[i][j] = least(replace, least(d[i - 1][j], d[i][j - 1]) + 1);
            if (i > 1 && j > 1 && a[i - 1] == b[j - 2] && a[i - 2] == b[j - 1])
                d[i][j] = least(d[i][j], d[i - 2][j - 2] + 1);
        }
    }
    return d[m][n];
}

void guess_consider(Guess *guess, const char *candidate) {
    const size_t distance = edit_distance(guess->word, candidate), length = strlen(guess->word);
    const bool close = distance < length && distance <= (length + 2) / 3;
    if (close && (!guess->best || distance < guess->distance)) {
        guess->best = candidate;
        guess->distance = distance;
    }
    const size_t used = strlen(guess->choices);
    snprintf(guess->choices + used, sizeof guess->choices - used, used ? ", %s" : "%s", candidate);
}

const char *guess_among(Guess *guess, const Names *names) {
    for (size_t i = 0; i < names->capacity; i++)
        if (names->slots[i].name) guess_consider(guess, names->slots[i].name);
    return guess_hint(guess);
}

const char *guess_hint(Guess *guess) {
    if (!guess->choices[0]) return "none is defined, so define it first";
    if (guess->best) snprintf(guess->hint, sizeof guess->hint, "did you mean \"%s\"?", guess->best);
    if (!guess->best) snprintf(guess->hint, sizeof guess->hint, "choose from: %s", guess->choices);
    return guess->hint;
}

int find_choice(const char *word, const char *choices) {
    for (int index = 0; *choices; index++) {
        const size_t length = strcspn(choices, "|");
        if (strlen(word) == length && strncasecmp(word, choices, length) == 0) return index;
        choices += length + (choices[length] == '|');
    }
    return -1;
}

const char *choice_name(Arena *arena, const char *choices, int index) {
    for (; index > 0; index--) choices += strcspn(choices, "|") + 1;
    return formatted(arena, "%.*s", (int)strcspn(choices, "|"), choices);
}

int choose(const char *word, const char *choices) {
    const int index = find_choice(word, choices);
    if (index < 0) fail("unknown value \"%.60s\"; choose from: %s", word, choices);
    return index;
}
