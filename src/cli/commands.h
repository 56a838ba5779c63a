// The commands, as help and the command line know them.
#pragma once

#include <stddef.h>

typedef enum {
    CMD_RENDER,
    CMD_CONVERT,
    CMD_COMPARE,
    CMD_TRACE,
    CMD_INFO,
    CMD_POLYGON,
    COMMAND_COUNT
} Command;

typedef struct {
    const char *name; // the first needs none on the command line
    const char *usage, *purpose, *examples;
    size_t least_operands, most_operands;
} CommandRow;

extern const CommandRow COMMANDS[COMMAND_COUNT];

typedef enum { EXIT_DONE = 0, EXIT_DIFFERENT = 1, EXIT_ERROR = 2 } ExitStatus;
