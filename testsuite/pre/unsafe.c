/* Even when forced, nothing that may trap goes where the program would not have evaluated it. */
/* { dg-do run } */
/* { dg-options "-fplugin-arg-redelim-only=pre -fplugin-arg-redelim-force" } */
/* { dg-additional-options "-fno-tree-fre -fno-tree-pre -fno-code-hoisting -fno-tree-sink" } */
/* { dg-additional-options "-fno-tree-dominator-opts -fno-tree-loop-im -fno-thread-jumps" } */
/* { dg-additional-options "-fno-predictive-commoning" } */
#include "pre/support/test.h"

#include <fenv.h>

CASE void require(int holds) {
  if (!holds) exit(0);
}

CASE int past_exit(int a, int d, int c) {
  int r = c ? a / d : 0;
  require(d != 0);
  return r + a / d;
}

CASE int past_spin(int a, int d, int c, const volatile int *busy) {
  int r = c ? a / d : 0;
  while (*busy) continue;
  return r + a / d;
}

CASE int guarded(const int *p, int d, const char *use, int n) {
  int sum = 0;
  for (int i = 0; i < n; i++)
    if (use[i]) sum += *p + 1000 / d;
  return sum;
}

CASE void raises_flag(double *out, const char *use, double x, double y, int n) {
  for (int i = 0; i < n; i++)
    if (use[i]) out[i] = x / y;
}

__attribute__((const, noipa)) int quotient(int a, int b) { return a / b; }

CASE int const_call(int a, int d, const char *use, int n) {
  int sum = 0;
  for (int i = 0; i < n; i++)
    if (use[i]) sum += quotient(a, d);
  return sum;
}

int main(void) {
  int five = 5, idle = 0;
  double out[2];
  EXPECT(past_spin(12, 4, 1, &idle) == 6);
  EXPECT(guarded(0, 0, "\0\0", 2) == 0 && guarded(&five, 10, "\1\1", 2) == 210);
  feclearexcept(FE_ALL_EXCEPT);
  raises_flag(out, "\0\0", 1, 0, 2);
  EXPECT(!fetestexcept(FE_DIVBYZERO));
  EXPECT(const_call(1, 0, "\0\0", 2) == 0);
  EXPECT(past_exit(12, 4, 1) == 6);
  past_exit(12, 0, 0);
  abort();
}

/* { dg-final { scan-dump-times pre {query for .*(/|quotient|p_)} >=6 } } */
/* { dg-final { scan-dump-not pre {[1-9]\d* inserted} } } */
