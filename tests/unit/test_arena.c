#include "support.h"

#include <stddef.h>
#include <stdint.h>
#include <string.h>

#include "base/arena.h"
#include "base/list.h"

// Text and doubles fill a chunk from opposite ends, and here they meet in several chunks.
TEST(allocations_are_zeroed_aligned_and_apart) {
    struct {
        uint8_t *start;
        size_t size;
    } pieces[5000];
    for (size_t i = 0; i < COUNT(pieces); i++) {
        const size_t count = (size_t)uniform(1, 40), size = i % 3 == 0 ? 1 : i % 3 == 1 ? 4 : 8;
        uint8_t *start = arena_alloc(&test_arena, count, size);
        assert_true(size == 1 || (uintptr_t)start % _Alignof(double) == 0);
        for (size_t k = 0; k < count * size; k++) assert_int_equal(start[k], 0);
        pieces[i].size = count * size;
        pieces[i].start = memset(start, (int)(1 + i % 255), count * size);
    }
    for (size_t i = 0; i < COUNT(pieces); i++)
        for (size_t k = 0; k < pieces[i].size; k++)
            assert_int_equal(pieces[i].start[k], 1 + i % 255);
}

RUN(CASE(allocations_are_zeroed_aligned_and_apart))
