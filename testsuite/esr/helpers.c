/* A function that a loop calls twice is inlined, where GCC by itself finds it too large. */
/* { dg-do run } */
/* { dg-options "-fplugin-arg-redelim-only=esr,reassoc -fplugin-arg-redelim-force" } */
/* { dg-flag-sets "-O2 -fno-ipa-icf" "-O2 -fno-inline-functions" "-O2 -fplugin-arg-redelim-esr-inline=20" } */
#include "support/trials.h"

#define TERM(k) (u[0] + k) / (u[1] + k) - (u[-1] - u[0]) * k
#define FACE (TERM(1) + TERM(2) + TERM(3) + TERM(5) + TERM(7) + TERM(9))
#define LOOP for (int i = 2; i < n - 1; i++)
#define ARRAYS int n, const double *a, double *b

static double inner(const double *u) { return FACE; }
static double face(const double *u) { return inner(u) * u[0] + FACE * 2; }
KERNEL void twice(ARRAYS) { LOOP b[i] = face(a + i) - face(a + i - 1); }
/* { dg-final { with-flags -fno-ipa-icf { scan-dump esr {^  divisions: \d+ -> 6$} twice } } } */
/* { dg-final { with-flags -fno-inline-functions { scan-dump-not esr {^chosen: } twice } } } */
/* { dg-final { with-flags esr-inline=20 { scan-remark {missed: .*esr-inline=20} } } } */
/* { dg-final { with-flags esr-inline=20 { scan-dump-not esr {^chosen: } twice } } } */

static double component(const double *u) { return FACE + 3; }
KERNEL void beside_a_loop(ARRAYS) {
  LOOP {
    double change = component(a + i) - component(a + i - 1);
    for (int k = 0; k < 30; k++) change += a[i] * k;
    b[i] = change;
  }
}
/* { dg-final { with-flags -fno-ipa-icf { scan-assembler-not {component} beside_a_loop } } } */

__attribute__((noinline)) static double forbidden(const double *u) { return FACE + 1; }
KERNEL void not_inlinable(ARRAYS) { LOOP b[i] = forbidden(a + i) - forbidden(a + i - 1); }
/* { dg-final { scan-assembler {forbidden} not_inlinable } } */

static double noisy(const double *u) {
  calls = calls + 1;
  return FACE + 2;
}
KERNEL void with_effects(ARRAYS) { LOOP b[i] = noisy(a + i) - noisy(a + i - 1); }
/* { dg-final { scan-assembler {noisy} with_effects } } */

static double tallied(const double *u, int *count) {
  ++*count;
  return FACE + 4;
}
KERNEL void with_state(ARRAYS, int *count) {
  LOOP b[i] = tallied(a + i, count) - tallied(a + i - 1, count);
}
/* { dg-final { scan-assembler {tallied} with_state } } */

static double endless(const double *u, int depth) {
  return depth ? endless(u, depth - 1) * endless(u, depth / 2) / FACE : u[0];
}
KERNEL void recursive(ARRAYS) { LOOP b[i] = endless(a + i, n % 3) - endless(a + i - 1, n % 3); }
/* { dg-final { scan-assembler {endless} recursive } } */

int main(void) {
  TRIALS(twice(w, doubles(w), doubles(w)))
  TRIALS(beside_a_loop(w, doubles(w), doubles(w)))
  TRIALS(not_inlinable(w, doubles(w), doubles(w)))
  TRIALS(with_effects(w, doubles(w), doubles(w)))
  TRIALS(with_state(w, doubles(w), doubles(w), ints(1)))
  TRIALS(recursive(w, doubles(w), doubles(w)))
  return 0;
}

/* { dg-final { same-output-as-gcc } } */
