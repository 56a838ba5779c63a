// One self-contained page that shows compared pictures under a wipe slider.
#pragma once

#include "image/image.h"

void html_begin(Text *page, const char *first, const char *second);
void html_add_heading(Text *page, const char *name, bool match, const char *summary);
void html_add_pictures(Text *page, Arena *scratch, const Image *a, const Image *b, int tolerance);
void html_end(Text *page);
