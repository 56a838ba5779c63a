// rt --help, and each command's own.
#pragma once

#include "base/text.h"
#include "cli/commands.h"

void write_help(Text *text, Command command);
