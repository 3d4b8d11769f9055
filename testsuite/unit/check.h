/* Assertions for unit tests. They stop at the first failure and ignore NDEBUG. */
#ifndef TESTSUITE_UNIT_CHECK_H
#define TESTSUITE_UNIT_CHECK_H

#include <stdbool.h>
#include <stdint.h>
#include <stdio.h>
#include <stdlib.h>

#define CHECK(condition) check_true((condition), #condition, __FILE__, __LINE__)
#define CHECK_EQUAL(got, expected)                                                                 \
  check_equal((long long)(got), (long long)(expected), #got, __FILE__, __LINE__)

static inline void check_true(bool holds, const char *text, const char *file, int line) {
  if (holds) return;
  fprintf(stderr, "%s:%d: %s does not hold\n", file, line, text);
  abort();
}

static inline void check_equal(long long got, long long expected, const char *text,
                               const char *file, int line) {
  if (got == expected) return;
  fprintf(stderr, "%s:%d: %s is %lld, not %lld\n", file, line, text, got, expected);
  abort();
}

/* A number below BOUND, the same on every machine for the same STATE. */
static inline unsigned random_below(uint64_t *state, unsigned bound) {
  *state = *state * 6364136223846793005U + 1442695040888963407U;
  return (unsigned)(*state >> 33) % bound;
}

#endif
