// rt info SCENE
#pragma once

#include "cli/commands.h"
#include "cli/session.h"

ExitStatus run_info(Session *session);
