// rt polygon X,Y X,Y X,Y ...
#pragma once

#include "cli/commands.h"
#include "cli/session.h"

ExitStatus run_polygon(Session *session);
