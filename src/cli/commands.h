// The table of rt's subcommands, which argument parsing and --help both read. Also defines the
// program's exit statuses.
#pragma once

#include <stddef.h>

typedef enum {
    CMD_RENDER,
    CMD_CONVERT,
    CMD_COMPARE,
    CMD_GRADE,
    CMD_TRACE,
    CMD_INFO,
    CMD_POLYGON,
    COMMAND_COUNT
} Command;

typedef struct {
    const char *name; // as typed after `rt`, except that "render" is the default and is not typed
    const char *usage, *purpose, *examples; // text for --help
    const char *exit_statuses;              // for --help, or NULL if the status is never 1
    size_t min_operands, max_operands;      // limits on the number of positional arguments
} CommandSpec;

extern const CommandSpec COMMANDS[COMMAND_COUNT];

// The process's exit status, in increasing order of severity. EXIT_DIFFERENT means that the
// compared images do not match.
typedef enum { EXIT_DONE = 0, EXIT_DIFFERENT = 1, EXIT_ERROR = 2 } ExitStatus;
