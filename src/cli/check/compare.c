// The `rt compare` subcommand, which compares two images, or two folders' images paired by name.
#include "cli/run.h"

#include "base/arena.h"
#include "base/error.h"
#include "base/file.h"
#include "base/folder.h"
#include "base/list.h"
#include "base/names.h"
#include "base/path.h"
#include "base/report.h"
#include "cli/check/check.h"
#include "cli/options.h"
#include "image/image.h"
#include "image/read/find.h"
#include "image/read/read.h"
#include "math/scalar.h"
#include "tools/diagnose/comparison.h"

#include <assert.h>
#include <stddef.h>
#include <string.h>

typedef struct {
    Session *session;
    const FolderEntry *entries[2]; // the image in each folder; NULL if that folder lacks it
} Pair;

typedef LIST(Pair) PairList;

static const char *without_extension(Arena *arena, const char *name) {
    return path_sibling(arena, name, path_stem(arena, name));
}

// Pairs the images of two folders. Identical names are paired first, and then names that differ
// only in extension or case, such as a.ppm and a.png. An unmatched image gets a pair with one NULL
// entry.
static PairList find_pairs(Session *session, FolderEntries firsts, FolderEntries seconds) {
    Arena *arena = &session->arena;
    PairList pairs = {.items = NEW_ARRAY(arena, Pair, firsts.count + seconds.count)};
    Names by_name = {.arena = arena};
    Names by_stem = {.arena = arena};
    FOR_EACH (entry, firsts) {
        Pair *pair = &pairs.items[pairs.count++];
        pair->entries[0] = entry;
        names_add(&by_name, entry->name, pair);
    }
    FOR_EACH (entry, seconds) {
        Pair *pair = names_find_exact(&by_name, entry->name);
        if (pair) pair->entries[1] = entry;
    }
    FOR_EACH (pair, pairs)
        if (!pair->entries[1])
            names_add(&by_stem, without_extension(arena, pair->entries[0]->name), pair);
    FOR_EACH (entry, seconds) {
        if (names_find_exact(&by_name, entry->name)) continue;
        Pair *pair = names_find(&by_stem, without_extension(arena, entry->name));
        if (!pair || pair->entries[1]) pair = &pairs.items[pairs.count++];
        pair->entries[1] = entry;
    }
    FOR_EACH (pair, pairs) pair->session = session;
    return pairs;
}

static const FolderEntry *either_entry(const Pair *pair) {
    return pair->entries[0] ? pair->entries[0] : pair->entries[1];
}

// Reads the pair's image from the first folder if `side` is 0, or from the second if it is 1.
static Image read_side(const Pair *pair, int side) {
    Arena *arena = &pair->session->row_arena;
    const FolderEntry *entry = pair->entries[side];
    assert(entry);
    return image_read(
        arena,
        arena_sprintf(arena, "%s/%s", pair->session->options->operands.items[side], entry->name));
}

static Comparison compare_entries(void *context) {
    const Pair *pair = context;
    for (int side = 0; side < 2; side++)
        if (pair->entries[side] && pair->entries[side]->problem)
            fail("%s", pair->entries[side]->problem);
    const Image a = read_side(pair, 0);
    const Image b = read_side(pair, 1);
    return compare_images(
        &pair->session->row_arena, comparison_request(pair->session->options, NULL), &a, &b);
}

static ExitStatus compare_folders(Session *session, const char *first, const char *second) {
    const FolderEntries firsts =
        select_pictures(&session->arena, first, folder_list(&session->arena, first));
    const PairList pairs =
        find_pairs(session,
                   firsts,
                   select_pictures(&session->arena, second, folder_list(&session->arena, second)));
    if (pairs.count == 0) fail("there are no pictures in %s or %s", first, second);
    int name_width = 0;
    FOR_EACH (pair, pairs) name_width = max_int(name_width, (int)strlen(either_entry(pair)->name));
    VerdictTable table = table_begin(session, first, second, name_width);
    FOR_EACH (pair, pairs) {
        const FolderEntry *entry = either_entry(pair);
        if ((pair->entries[0] && pair->entries[1]) || entry->problem)
            table_add_comparison(&table, entry->name, compare_entries, pair);
        else
            table_add_missing(&table, entry->name, pair->entries[0] ? second : first);
    }
    return table_end(&table);
}

ExitStatus run_compare(Session *session) {
    const Options *options = session->options;
    const char *first = options->operands.items[0];
    const char *second = options->operands.items[1];
    if (file_is_folder(first) && file_is_folder(second))
        return compare_folders(session, first, second);
    if (file_is_folder(first) || file_is_folder(second)) {
        const char *other = file_is_folder(first) ? second : first;
        fail("%s is a folder, but %s %s; name two pictures or two folders",
             file_is_folder(first) ? first : second,
             other,
             file_exists(other) ? "is not" : "does not exist");
    }
    check_comparison_outputs(session, NULL);
    const Image a = image_read(&session->arena, first);
    const Image b = image_read(&session->arena, second);
    if (options->json) report_begin(&session->report, NULL);
    const ExitStatus status = compare_pair(session, &a, &b, NULL);
    if (options->json) report_end(&session->report);
    return status;
}
