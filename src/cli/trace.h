// rt trace SCENE --pixel X,Y
#pragma once

#include "cli/commands.h"
#include "cli/session.h"

ExitStatus run_trace(Session *session);
