/* Each test prints its results, to be compared with those of plain GCC. */
#ifndef CASES_H
#define CASES_H

#include <stdio.h>

#define CASE __attribute__((noipa))

static const unsigned char code[] = {1, 0, 3, 2, 2, 0, 1, 3, 3, 1, 0, 2, 1, 1, 3, 0};
static volatile long seen;

static inline void show(long result) { printf("%ld\n", result); }

#endif
