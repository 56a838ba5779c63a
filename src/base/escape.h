// Putting any text or bytes inside another language: HTML, JSON, base64 or the shell's.
#pragma once

#include "base/text.h"

// So that HTML and SVG show it as text, in an element or an attribute.
void text_add_markup(Text *text, const char *string);
// With its quotes.
void text_add_json_string(Text *text, const char *string);
void text_add_base64(Text *text, const Text *data);
// A blank and then the word, in quotes if this system's shell needs them.
void text_add_shell_word(Text *text, const char *word);
