#include "counted.h"

#include <stdio.h>
#include <stdlib.h>

volatile unsigned seen;
static volatile unsigned made;

unsigned f(unsigned a, unsigned b) { return made++, 3 * a + b; }
unsigned g(unsigned a) { return made++, 5 * a + 1; }
unsigned first(const unsigned *p) { return made++, *p; }

void check(unsigned result, unsigned expected, unsigned calls, int line) {
  if (result != expected || made != calls) {
    (void)fprintf(stderr, "line %d: %u after %u calls, not %u after %u\n", line, result, made,
                  expected, calls);
    abort();
  }
  made = 0;
}
