/* TWICE(name, parameters, body) defines NAME, and NAME_plain, which is not optimized. SAME aborts
   unless they agree. */
#ifndef TWICE_H
#define TWICE_H

#include <stdio.h>
#include <stdlib.h>

#define TWICE(name, parameters, ...)                                                               \
  __attribute__((noipa)) long name parameters __VA_ARGS__                                          \
      __attribute__((noipa, optimize("O0"))) long name##_plain parameters __VA_ARGS__

#define SAME(name, ...) same(name(__VA_ARGS__), name##_plain(__VA_ARGS__), __LINE__)

static inline void same(long result, long expected, int line) {
  if (result == expected) return;
  (void)fprintf(stderr, "line %d: %ld, not %ld\n", line, result, expected);
  abort();
}

static const unsigned char code[] = {1, 0, 3, 2, 2, 0, 1, 3, 3, 1, 0, 2, 1, 1, 3, 0};
static volatile long seen;

#endif
