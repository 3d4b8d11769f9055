/* Trapping and floating arithmetic, volatile and packed accesses and stack addresses keep their
 * meaning. */
/* { dg-do run } */
/* { dg-options "-fplugin-arg-redelim-only=osr -fplugin-arg-redelim-force -fno-ivopts -fno-tree-slsr -fno-tree-vectorize" } */
#include "support/cases.h"

static volatile struct { int a, b, c; } ports[16];
static struct { int low : 3, high : 20, rest[2]; } flags[16];
static struct __attribute__((packed)) {
  char tag;
  long value;
} records[16];

__attribute__((noipa, optimize("trapv"))) long trapping(long n, long factor) {
  for (long i = 0; i < n; i++) seen = i * factor;
  return seen;
}

CASE long floating(int n) {
  double last = 0, x = 0;
  for (int i = 0; i < n; i++, x += 1) last = x * 0.1, seen = (long)last;
  return last == 1.0;
}

CASE long volatile_access(int n) {
  for (int i = 0; i < n; i++) ports[i].b = i;
  return ports[3].b;
}

CASE long bit_field(int n) {
  for (int i = 0; i < n; i++) flags[i].high = -i;
  return flags[3].high;
}

CASE long packed(int n) {
  for (int i = 0; i < n; i++) records[i].value = i;
  return records[3].value;
}

CASE static void fill(long *row) {
  for (int i = 0; i < 48; i++) row[i] = i;
}

CASE long scoped(int n) {
  long sum = 0;
  for (int i = 0; i < n; i++) {
    long row[16][3];
    fill(row[0]);
    sum += row[i][1];
  }
  return sum;
}

int main(void) {
  show(trapping(3, __LONG_MAX__ / 2));
  show(floating(11));
  show(volatile_access(16));
  show(bit_field(16));
  show(packed(16));
  show(scoped(16));
  return 0;
}

/* { dg-final { same-output-as-gcc } } */
/* { dg-final { scan-dump-not osr {Reduce:} trapping } } */
/* { dg-final { scan-dump-not osr {Reduce:} floating } } */
/* { dg-final { scan-dump-not osr {Replace: ports} volatile_access } } */
/* { dg-final { scan-dump-not osr {Replace: flags} bit_field } } */
/* { dg-final { scan-dump osr {Replace: records} packed } } */
/* { dg-final { scan-dump-not osr {Reduce: .*&row} scoped } } */
