/* Runs every path of every random function. Prints a checksum, then how many calls of f and g
   repeated one on the same path. They mix their arguments so well that two results are equal only
   if their terms are. */
#include <stdio.h>

#include "all-paths.h"

enum { MOST_CALLS = 256 };

volatile word seen, fresh;
word stored;

static volatile word results[MOST_CALLS];
static volatile unsigned calls, repeats;

static word mix(word value) {
  value = (value ^ value >> 31) * 0x9e3779b97f4a7c15U + 1;
  value = (value ^ value >> 29) * 0xbf58476d1ce4e5b9U;
  return value ^ value >> 32;
}

static word record(word result) {
  unsigned i = 0;
  while (i < calls && results[i] != result) i++;
  if (i < calls)
    repeats++;
  else
    results[calls++] = result;
  return result;
}

word f(word left, word right) { return record(mix(mix(left) + 3 * right)); }
word g(word operand) { return record(mix(~operand)); }

int main(void) {
  word checksum = 0;
  for (unsigned i = 0; functions[i]; i++) {
    unsigned before = repeats;
    for (unsigned path = 0; path < path_count; path++) {
      calls = 0;
      stored = 400;
      fresh = 500;
      checksum = mix(checksum + functions[i](path, 100, 200, 300));
    }
    if (repeats != before) (void)fprintf(stderr, "function%u evaluates a term twice\n", i);
  }
  printf("%llu %u\n", checksum, repeats);
  return 0;
}
