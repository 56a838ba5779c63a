// rt convert FILE
#pragma once

#include "cli/commands.h"
#include "cli/session.h"

ExitStatus run_convert(Session *session);
