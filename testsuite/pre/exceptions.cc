/* A query does not cross an exception edge, and a load that can throw stays where it is. */
/* { dg-do run } */
/* { dg-options "-fplugin-arg-redelim-only=pre -fplugin-arg-redelim-force -fnon-call-exceptions" } */
/* { dg-additional-options "-fno-tree-fre -fno-tree-pre -fno-code-hoisting -fno-tree-sink" } */
/* { dg-additional-options "-fno-tree-dominator-opts -fno-tree-loop-im -fno-thread-jumps" } */
/* { dg-additional-options "-fno-predictive-commoning" } */
#include "pre/support/test.h"

CASE void fail_if(int condition) {
  if (condition) throw 1;
}

CASE int handled(int a, int b, int c) {
  int r = 0;
  try {
    fail_if(c);
    r = a * b;
    fail_if(r == 6);
  } catch (int) {
    return a * b + 100;
  }
  return r + a * b;
}

CASE int throwing_load(const int *p, int c) {
  int r = 0;
  try {
    if (c) r = *p;
    r += *p;
  } catch (int) {
    r = -1;
  }
  return r;
}

int main() {
  int four = 4;
  EXPECT(handled(2, 3, 0) == 106 && handled(2, 4, 1) == 108 && handled(2, 4, 0) == 16);
  EXPECT(throwing_load(&four, 1) == 8 && throwing_load(&four, 0) == 4);
  return 0;
}

/* { dg-final { scan-dump pre {1 removed, 0 inserted} handled } } */
/* { dg-final { scan-dump pre {0 removed} throwing_load } } */
