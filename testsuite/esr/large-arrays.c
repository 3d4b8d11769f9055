/* Arrays past the caches take a plan with no buffers where tiles or several loops would lose. */
/* { dg-do run { target x86_64-*-* } } */
/* { dg-options "-fplugin-arg-redelim-only=esr,reassoc -fplugin-arg-redelim-esr-stack=8192 -ffp-contract=off" } */
/* { dg-flag-sets "-O3 -march=x86-64-v3" } */
#include "support/trials.h"

#define A(j, i) a[(y + (j)) * w + x + (i)]

KERNEL void faces(int h, int w, const double *a, double *b) {
  for (int y = 1; y < h - 1; y++)
    for (int x = 1; x < w - 1; x++)
      b[y * w + x] =
          (A(0, 1) / A(0, 0) - A(0, 0) / A(0, -1)) + (A(1, 0) / A(0, 0) - A(0, 0) / A(-1, 0));
}
/* { dg-final { scan-dump esr {: kept in 2 rows$} faces } } */
/* { dg-final { scan-dump esr {^  for larger arrays: .*rows at once$} faces } } */

PLAIN static void try_size(int h, int w) {
  size_t count = (size_t)h * w;
  double *a = malloc(count * sizeof *a), *b = calloc(count, sizeof *b);
  for (size_t i = 0; i < count; i++) a[i] = random_bits() % 13 + 1;
  faces(h, w, a, b);
  record(b, count * sizeof *b);
  printf("%016llx\n", (unsigned long long)trial.digest);
  free(a);
  free(b);
}

int main(void) {
  try_size(9, 3001);   /* Small, in tiles. */
  try_size(5001, 303); /* Large, in one tile. */
  try_size(501, 3001); /* Large and wide. */
  return 0;
}

/* { dg-final { same-output-as-gcc } } */
