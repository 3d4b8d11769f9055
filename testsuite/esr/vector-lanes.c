/* Each kind of operation and conversion in rotating vectors, on data at the ends of its range. */
/* { dg-do run } */
/* { dg-options "-fplugin-arg-redelim-only=esr,reassoc -fplugin-arg-redelim-force -fplugin-arg-redelim-esr-carrier=vectors -fplugin-arg-redelim-esr-jam=1 -ffp-contract=off -fno-trapping-math" } */
/* { dg-flag-sets "-O2 -ftree-vectorize -fvect-cost-model=very-cheap" "-O3 -march=x86-64-v2" "-march=x86-64-v3 -ftree-vectorize -fvect-cost-model=very-cheap" "-march=x86-64-v4 -mprefer-vector-width=512 -ftree-vectorize -fvect-cost-model=very-cheap" } */
#include <math.h>

#include "support/trials.h"

/* VALUE is made of the elements P and Q, and is wanted in three places. */
#define CASE(name, From, Value, To, value, result)                                                 \
  static inline Value name##_value(From p, From q, int k) { return value; }                        \
  KERNEL void name(int n, int k, const From *a, To *b) {                                           \
    for (int x = 1; x < n - 3; x++) {                                                              \
      Value l = name##_value(a[x - 1], a[x], k), m = name##_value(a[x], a[x + 1], k),              \
            r = name##_value(a[x + 2], a[x + 3], k);                                               \
      b[x] = (To)(result);                                                                         \
    }                                                                                              \
  }
#define MIN(a, b) ((a) < (b) ? (a) : (b))
#define MAX(a, b) ((a) > (b) ? (a) : (b))

CASE(mean, uint8_t, int, uint8_t, p + q, (l + m + r + 3) / 6)
CASE(rounded, uint8_t, int, uint8_t, 3 * p + q, (l + 2 * m + r + 8) >> 4)
CASE(edges, uint8_t, int, uint8_t, abs(p - q), MIN(l + m + r, 255))
CASE(sharpened, uint8_t, int, uint8_t, 5 * p - 4 * q, MAX(0, MIN(255, (l - m + r) / 3)))
CASE(too_wide, uint8_t, int, int, 257 * p + q, (l + m - r) >> 1)
CASE(signed_bytes, int8_t, int, int16_t, p *q, (l >> 3) - m + MAX(r, -100))
CASE(wide_shorts, int16_t, int, int, abs(p) + q, (l >> k) + m % 7 - ~r)
CASE(compared, uint8_t, int, uint8_t, p + q, (l > m && m < 300) || r == 255 ? l : 9)
CASE(counted_truths, int16_t, int, uint8_t, p < q, l + m + r)
CASE(to_floats, uint8_t, float, float, (float)p / (q + 1), l - m * r)
CASE(to_doubles, int16_t, double, double, p * 0.5 + q, l *m + r + x)
CASE(to_bytes, float, float, uint8_t, p / q, l + m + r)
CASE(doubles_to_shorts, double, double, int16_t, p / q, l - 9 * m + r)
CASE(precisions, float, double, float, (double)p / q, l + m - r)
CASE(chosen_by_bytes, uint8_t, double, double, p > q ? p * 0.25 : -1.0, k > 2 ? l + r : m)
CASE(chosen_by_doubles, double, double, int8_t, p / q, l < m ? 3 : m <= r ? -4 : k)
CASE(magnitudes, float, float, float, -fabsf(p - q) / 3, MAX(l, m) + MIN(m, r))
CASE(longs, uint32_t, uint64_t, uint64_t, (uint64_t)p + q, (l << 3 ^ m) - (r >> 5 | 6))

/* { dg-final { scan-dump-times esr {^chosen: .*rotating vectors} >=10 } } */
/* { dg-final { on-target x86_64-* { scan-dump-times esr {^chosen: .*rotating vectors} >=14 } } } */
/* { dg-final { with-flags x86-64-v3 { scan-dump-times esr {^chosen: .*rotating vectors} >=17 } } } */
/* { dg-final { with-flags x86-64-v3 { scan-assembler {vpmulhuw} mean } } } */
/* { dg-final { with-flags x86-64-v3 { scan-assembler {vpabsw} edges } } } */

int main(void) {
  TRIALS(mean(w, 3, bytes(w), bytes(w)))
  TRIALS(rounded(w, 3, bytes(w), bytes(w)))
  TRIALS(edges(w, 3, bytes(w), bytes(w)))
  TRIALS(sharpened(w, 3, bytes(w), bytes(w)))
  TRIALS(too_wide(w, 3, bytes(w), ints(w)))
  TRIALS(signed_bytes(w, 3, (int8_t *)bytes(w), shorts(w)))
  TRIALS(wide_shorts(w, h, shorts(w), ints(w)))
  TRIALS(compared(w, 3, bytes(w), bytes(w)))
  TRIALS(counted_truths(w, 3, shorts(w), bytes(w)))
  TRIALS(to_floats(w, 3, bytes(w), floats(w)))
  TRIALS(to_doubles(w, 3, shorts(w), doubles(w)))
  TRIALS(to_bytes(w, 3, floats(w), bytes(w)))
  TRIALS(doubles_to_shorts(w, 3, doubles(w), shorts(w)))
  TRIALS(precisions(w, 3, floats(w), floats(w)))
  TRIALS(chosen_by_bytes(w, h % 5, bytes(w), doubles(w)))
  TRIALS(chosen_by_doubles(w, h, doubles(w), (int8_t *)bytes(w)))
  TRIALS(magnitudes(w, 3, floats(w), floats(w)))
  TRIALS(longs(w, 3, words(w), (uint64_t *)doubles(w)))
  return 0;
}

/* { dg-final { same-output-as-gcc } } */
