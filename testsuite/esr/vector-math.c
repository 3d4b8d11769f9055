/* Under -Ofast the sine and cosine of one value both reach glibc's vector routines. */
/* { dg-do run { target x86_64-*-* } } */
/* { dg-options "-Ofast -march=x86-64-v3 -fplugin-arg-redelim-only=esr,reassoc -fplugin-arg-redelim-force -fplugin-arg-redelim-esr-carrier=strips -fplugin-arg-redelim-esr-stack=4096" } */
#include <math.h>

#include "support/trials.h"

KERNEL void turn(int n, const double *a, double *b) {
  for (int i = 1; i < n; i++) b[i] = sin(a[i]) * cos(a[i - 1]) - cos(a[i]) * sin(a[i - 1]);
}
/* { dg-final { scan-assembler {_ZGV\w+_sin} turn } } */
/* { dg-final { scan-assembler {_ZGV\w+_cos} turn } } */
/* { dg-final { scan-dump esr {calls: 4 -> 2$} turn } } */

PLAIN static void try_turn(int n) {
  double *a = doubles(n), *b = doubles(n);
  turn(n, a, b);
  for (int i = 1; i < n; i++) EXPECT(fabs(b[i] - sin(a[i] - a[i - 1])) < 1e-12);
}

int main(void) {
  TRIALS(try_turn(w))
  return 0;
}
