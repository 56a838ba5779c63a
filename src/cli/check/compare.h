// rt compare A B, for two pictures or two folders.
#pragma once

#include "cli/commands.h"
#include "cli/session.h"

ExitStatus run_compare(Session *session);
