#pragma once

#include <stddef.h>
#include <stdint.h>

// Gives the bytes to one parser: json, expression, nff, obj, mtl or ppm. Errors are fine.
void fuzz_parser(const char *parser, const uint8_t *data, size_t size);

// libFuzzer's entry. The environment variable RT_FUZZ_PARSER names the parser.
int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size);
