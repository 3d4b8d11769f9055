/* A test names each load by its offset in bytes, which any target's assembly shows as it is. */
#ifndef TESTSUITE_GLIA_COMMON_H
#define TESTSUITE_GLIA_COMMON_H

#include <stdio.h>

#define NOIPA __attribute__((noipa))

/* One chain of dependent steps leaves GCC no freedom to reorder the loads. */
#define MIX(sum, value) ((sum) = ((sum)*3) ^ (value))

enum { COLUMNS = 1000, ROWS = 4 };

static inline void fill(unsigned *data, unsigned count, unsigned seed) {
  for (unsigned i = 0; i < count; i++) data[i] = (i + seed) * 2654435761U >> 7;
}

#endif
