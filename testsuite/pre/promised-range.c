/* A range that __builtin_unreachable promises on one path does not follow the value to another. */
/* { dg-do run } */
/* { dg-options "-fplugin-arg-redelim-only=pre -fplugin-arg-redelim-force" } */
#include "pre/support/test.h"

volatile unsigned sink;

CASE int of_the_first(unsigned *p, long i, int is_small) {
  unsigned value = p[i];
  p[i + 1] = 0;
  if (!is_small) return p[i] > 5;
  if (value > 5) __builtin_unreachable();
  sink = value;
  return 0;
}

CASE int of_the_second(unsigned *p, long i, int is_small) {
  unsigned first = p[i];
  p[i + 1] = 0;
  unsigned second = p[i];
  p[i + 2] = 0;
  if (!is_small) return first > 5;
  if (second > 5) __builtin_unreachable();
  sink = second;
  return 0;
}

int main(void) {
  unsigned data[3] = {9};
  EXPECT(of_the_first(data, 0, 0) == 1);
  EXPECT(of_the_second(data, 0, 0) == 1);
  return 0;
}

/* { dg-final { scan-dump pre {1 removed} of_the_first } } */
/* { dg-final { scan-dump pre {1 removed} of_the_second } } */
