// Lines for people, on stderr. Whatever a file put into them is made safe for a terminal.
#pragma once

#include "base/error.h"

void print_line(const char *prefix, const char *text);
void print_error(const Message *error);
void print_warning(const Message *message);
