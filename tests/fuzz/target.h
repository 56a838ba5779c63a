#pragma once

#include <stddef.h>
#include <stdint.h>

// Gives the bytes to the parser that a folder of tests/fuzz/inputs is named for. Errors are fine.
void fuzz_parser(const char *parser, const uint8_t *data, size_t size);

// libFuzzer's entry. The environment variable RT_FUZZ_PARSER names the parser.
int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size);
