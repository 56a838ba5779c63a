// Every limit on what rt accepts. The table in docs/limits.md gives the same values.
#pragma once

enum {
    MAX_IMAGE_SIDE = 16384, // keeps every size inside stb within an int
    MAX_FILE_BYTES = 1 << 30,
    MAX_JSON_NESTING = 256,
    MAX_OBJECT_NESTING = 100,
    MAX_EXPRESSION_NESTING = 100,
    MAX_OBJECTS = 20000000, // counting every copy that instances make
    MAX_POLYGON_VERTICES = 1000000,
    MAX_DEPTH = 256,
    MAX_SAMPLE_GRID = 32, // N, for N x N samples of a pixel or an area light
    MAX_TREE_RAYS = 100000,
    MAX_THREADS = 1024,
    MAX_FRAMES = 100000,
};

// Of a coordinate or any other plain number. Products of several must not overflow.
#define MAX_MAGNITUDE 1e30
