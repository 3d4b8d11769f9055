/* Values are carried under branches, downward, through pointers and fields, and with unsigned
 * subscripts. */
/* { dg-do run } */
/* { dg-options "-fplugin-arg-redelim-only=presr" } */
/* { dg-additional-options "-fno-tree-fre -fno-tree-pre -fno-code-hoisting -fno-tree-sink" } */
/* { dg-additional-options "-fno-tree-dominator-opts -fno-tree-loop-im -fno-thread-jumps" } */
/* { dg-additional-options "-fno-predictive-commoning" } */
#include "pre/support/test.h"

CASE void branches(int *a, const char *odd, int n) {
  for (int i = 1; i < n; i++) {
    int before = a[i - 1]; /* { dg-remark "reused from 1 iteration" } */
    if (odd[i] == 1) {
      a[i] = before * 3;
      STEP(1);
    } else {
      a[i] = before - 1;
      STEP(2);
    }
  }
}

CASE void downward(double *p, const double *stop) {
  for (; p > stop; p--) p[-1] = p[0] / 2; /* { dg-remark "reused from 1 iteration" } */
}

struct step {
  int size, total;
};

CASE void fields(struct step *steps, unsigned n) {
  for (unsigned i = 1; i < n; i++)
    steps[i].total =
        steps[i - 1].total + steps[i].size; /* { dg-remark "total is reused from 1" } */
}

/* One array, reached through an index and through a pointer. */
CASE void two_variables(long *a, long n) {
  const long *behind = a;
  for (long i = 1; i < n; i++) a[i] = *behind++ * 5; /* { dg-remark "reused from 1 iteration" } */
}

__attribute__((const, noipa)) int key(int x) { return x % 10; }

CASE int best_of(const int *a, int n) {
  int best = 0;
  for (int i = 1; i < n; i++)
    if (key(a[i]) < key(a[best])) best = i; /* { dg-remark "key.a.best.. is kept in a register" } */
  return best;
}

int main(void) {
  int a[4] = {2};
  branches(a, "\0\1\0\1", 4);
  EXPECT(a[3] == 15);
  double halves[3] = {0, 0, 8};
  downward(halves + 2, halves);
  EXPECT(halves[0] == 2);
  struct step steps[3] = {{0, 1}, {2, 0}, {3, 0}};
  fields(steps, 3);
  EXPECT(steps[2].total == 6);
  long powers[4] = {1};
  two_variables(powers, 4);
  EXPECT(powers[3] == 125);
  EXPECT(best_of((int[]){17, 25, 39, 41, 52}, 5) == 3);
  return 0;
}
