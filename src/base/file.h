// Whole files in and out. The path "-" is stdin or stdout.
#pragma once

#include "base/text.h"

static inline bool is_pipe(const char *path) { return strcmp(path, "-") == 0; }

Text file_read(Arena *arena, const char *path);
// Writes all of the text or leaves `path` as it was, even on Ctrl-C. Makes missing folders.
void file_write(const char *path, const Text *all);
// The same for several parts in a row, ending with one that has no bytes.
void file_write_parts(const char *path, const Text *parts);
// Fails now if file_write() clearly would, so that a long render is not wasted.
void file_check_writable(Arena *arena, const char *path);

// The names of files, and what is known of them without opening them.
bool file_exists(const char *path);
bool file_is_folder(const char *path);
bool file_same(const char *a, const char *b);
// Whether writing to both would write one file, which need not exist yet.
bool path_same(Arena *arena, const char *a, const char *b);

typedef LIST(const char *) NameList;
// The sorted names of a folder's visible files that have one of the '|'-separated extensions.
NameList folder_list(Arena *arena, const char *path, const char *extensions, bool at_any_depth);

// A number that changes whenever the file is saved, replaced, created or removed.
uint64_t file_stamp(const char *path);

const char *path_name(const char *path);
const char *path_folder(Arena *arena, const char *path); // "." if it names none
const char *path_extension(const char *path);            // without the dot; "" if there is none
char *path_stem(Arena *arena, const char *path);

// Finds the file that `referrer` names, allowing for paths written elsewhere: backslashes,
// another letter case, or a folder that only the author's machine has.
char *path_resolve(Arena *arena, const char *referrer, const char *written);
// The file that writing to `path` would replace or create, after following any links.
const char *link_target(Arena *arena, const char *path);
