// rt SCENE --reference FOLDER: a whole class's pictures against one scene.
#pragma once

#include "cli/commands.h"
#include "cli/session.h"

ExitStatus check_class(Session *session);
