/* A query stops at whatever may change its value. */
/* { dg-do run } */
/* { dg-options "-fplugin-arg-redelim-only=pre -fplugin-arg-redelim-force" } */
/* { dg-additional-options "-fno-tree-fre -fno-tree-pre -fno-code-hoisting -fno-tree-sink" } */
/* { dg-additional-options "-fno-tree-dominator-opts -fno-tree-loop-im -fno-thread-jumps" } */
/* { dg-additional-options "-fno-predictive-commoning" } */
#include "pre/support/test.h"

CASE int next(void) {
  static volatile int calls;
  return ++calls;
}

CASE int redefined(int k, int n) {
  int sum = 0;
  do {
    int x = next();
    if (x & 1) next();
    sum += x * k;
  } while (--n);
  return sum;
}

CASE int aliased(int *p, int *q) {
  int x = *p;
  *q = 9;
  return x + *p;
}

CASE int overlapped(int *p) {
  *p = 0;
  ((char *)p)[1] = 1;
  return *p;
}

CASE int fenced(const int *p) {
  int x = *p;
  __atomic_thread_fence(__ATOMIC_ACQUIRE);
  return x + *p;
}

CASE int is_volatile(const volatile int *p) { return *p * 3 + *p; }

CASE int narrower(int *p, int value) {
  *p = value;
  return *(unsigned char *)p;
}

int main(void) {
  int x = 1;
  EXPECT(redefined(10, 3) == 90);
  EXPECT(aliased(&x, &x) == 10 && overlapped(&x) != 0 && narrower(&x, 0x01010101) == 1);
  x = 2;
  EXPECT(fenced(&x) == 4 && is_volatile(&x) == 8);
  return 0;
}

/* { dg-final { scan-dump-not pre {[1-9]\d* removed} } } */
