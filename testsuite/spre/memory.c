/* Loads and pure calls are terms with their state of memory: reused up to the next store that may
 * matter. */
/* { dg-do run } */
/* { dg-options "-fplugin-arg-redelim-only=spre" } */
/* { dg-flag-sets "-O2" "-O3 -g -fplugin-arg-redelim-force" } */
/* { dg-additional-sources "support/counted.c" } */
#include "support/counted.h"

CASE unsigned other_type(int n, const unsigned *p, float *out) {
  for (int i = 0; i < n; i++)
    if (out[i] > 0) out[i] = (float)g(*p);
  return (unsigned)out[n - 1];
}

CASE unsigned overlapping(int n, const unsigned *p, unsigned *out) {
  for (int i = 0; i < n; i++)
    if (out[i]) out[i] = g(*p);
  return out[n - 1];
}

CASE unsigned changed_at_times(int n, const unsigned *code, unsigned *p) {
  unsigned sum = 0;
  for (int i = 0; i < n; i++) {
    if (code[i] == 1) sum += first(p);
    if (code[i] == 2) ++*p;
  }
  return sum;
}

/* p[0] of this iteration is not p[0] of the last, though nothing is stored there in between. */
CASE unsigned moving_pointer(int n, unsigned *p) {
  unsigned sum = 0;
  for (int i = 0; i < n; i++, p++) {
    if (p[0] < 100) sum += g(p[0]);
    p[1] = p[2] + 1;
  }
  return sum;
}

CASE unsigned volatile_operand(int n, const unsigned *code) {
  unsigned sum = 0;
  for (int i = 0; i < n; i++)
    if (code[i]) sum += g(seen);
  return sum;
}

static inline unsigned read_or_write(const unsigned *restrict from, unsigned *restrict to,
                                     unsigned code) {
  if (code == 1) return g(*from);
  *to = 9;
  return 0;
}

/* The pointers are restrict for one call each. */
CASE unsigned inlined_restrict(int n, const unsigned *code, unsigned *from, unsigned *to) {
  unsigned sum = 0;
  for (int i = 0; i < n; i++) sum += read_or_write(from, to, code[i]);
  return sum;
}

CASE unsigned literal(int n, const char *text) {
  unsigned sum = 0;
  for (int i = 0; i < n; i++) {
    seen = 0;
    if (text[i]) sum += g((unsigned)"literal"[i + 1]);
  }
  return sum;
}

int main(void) {
  static const unsigned code[] = {1, 1, 2, 1, 0, 1};
  unsigned cell = 1, row[] = {1, 1, 1}, longer[] = {1, 2, 3, 4, 5};
  float reals[] = {1, 0, 1, 1};
  CHECK(other_type(4, &cell, reals), 6, 1);
  CHECK(overlapping(3, row + 1, row), 31, 3);
  CHECK(changed_at_times(6, code, &cell), 6, 2);
  CHECK(moving_pointer(3, longer), 53, 3);
  seen = 0;
  CHECK(volatile_operand(3, code), 3, 3);
  CHECK(inlined_restrict(4, code, &cell, &cell), 68, 2);
  CHECK(literal(1, "a"), 5 * 'i' + 1, 1);
  return 0;
}

/* { dg-final { scan-dump spre {= load \(p_\d+\(D\), \.MEM} other_type } } */
