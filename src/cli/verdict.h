// The result of comparing one pair of pictures, and the ways of giving it.
#pragma once

#include "cli/commands.h"
#include "image/compare.h"

typedef struct {
    Image a, b; // on white
    bool same_size, match;
    Difference difference;
    Diagnosis diagnosis;
} Comparison;

Comparison compare_images(Arena *arena, const Options *options, const Image *a, const Image *b);
// `separator` stands between the verdict, the figures and the likely cause.
const char *comparison_summary(Arena *arena, const Comparison *comparison, const char *separator);
void comparison_report(Report *report, const Comparison *comparison);
void comparison_write_diff(Arena *arena, const Comparison *comparison, const Options *options,
                           const char *path);

// folders.c
int compare_folders(Session *session, const char *first, const char *second);
