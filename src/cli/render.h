// rt SCENE: one picture, a sweep of them, or a class's folder to check.
#pragma once

#include "cli/commands.h"
#include "cli/session.h"

ExitStatus run_render(Session *session);
