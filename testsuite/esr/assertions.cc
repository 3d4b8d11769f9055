/* Checks on subscripts are made once for the nest; if one would fail, the original runs up to it.
 */
/* { dg-do run } */
/* { dg-options "-g -fplugin-arg-redelim-only=esr,reassoc -fplugin-arg-redelim-force" } */
/* { dg-flag-sets "-fplugin-arg-redelim-esr-carrier=scalars" "-O3 -march=x86-64-v3" } */
#include <stdexcept>
#include <vector>

#include "support/trials.h"

#define INTERIOR                                                                                   \
  for (int y = 1; y < h; y++)                                                                      \
    for (int x = 1; x < w; x++)
#define CHECK(condition, value)                                                                    \
  if (!(condition)) fail(value)
#define STENCIL (99 / a[y * w + x] + 99 / a[y * w + x - 1] + 99 / a[(y - 1) * w + x])
#define IMAGES int h, int w, int limit, const int *a, int *b

extern "C" {

[[noreturn]] KERNEL static void fail(int value) { throw value; }

KERNEL int bounds(IMAGES) {
  int sum = 0;
  INTERIOR {
    CHECK(x < limit && y <= limit && x >= 0, sum + x);
    sum += b[y * w + x] = STENCIL;
  }
  return sum;
}
/* { dg-final { scan-dump esr {^chosen: } bounds } } */

KERNEL int wrapping(IMAGES) {
  INTERIOR {
    CHECK(unsigned(limit - x) < 5000, x);
    b[y * w + x] = STENCIL;
  }
  return 0;
}
/* { dg-final { scan-dump esr {^chosen: } wrapping } } */

/* The table must not be read before the check. */
KERNEL int guarded_pointer(IMAGES) {
  const int *volatile hidden = limit > 3 ? a : nullptr;
  const int *table = hidden;
  INTERIOR {
    CHECK(x + 2 < limit, x);
    b[y * w + x] = *table > 6 ? STENCIL : -STENCIL;
  }
  return 0;
}
/* { dg-final { scan-dump esr {^chosen: } guarded_pointer } } */

KERNEL int on_data(IMAGES) {
  INTERIOR {
    CHECK(STENCIL < 2 * limit, x);
    b[y * w + x] = STENCIL;
  }
  return 0;
}
/* { dg-final { scan-dump esr {refused: a check in it may end it early} on_data } } */
/* { dg-final { scan-dump-not esr {^chosen: } on_data } } */

KERNEL int on_equality(IMAGES) {
  INTERIOR {
    CHECK(x != limit, y);
    b[y * w + x] = STENCIL;
  }
  return 0;
}
/* { dg-final { scan-dump-not esr {^chosen: } on_equality } } */

/* The same failure follows the loop, with a value from it. */
KERNEL int shared_failure(IMAGES) {
  int x = 1, sum = 0;
  for (; x < w; x++) {
    if (x >= limit) goto failed;
    sum += 99 / a[x] + 99 / a[x - 1];
  }
  if (sum % 2) return sum;
failed:
  fail(sum);
}
/* { dg-final { scan-dump-not esr {^chosen: } shared_failure } } */

KERNEL void checked_vector(int h, int w, const std::vector<int> &a, int *b) {
  INTERIOR b[y * w + x] = 99 / a.at(y * w + x) + 99 / a.at(y * w + x - 1);
}
/* { dg-final { scan-dump esr {^chosen: } checked_vector } } */
}

PLAIN static void attempt(int kernel(IMAGES), int h, int w) {
  int *a = ints(h * w + w + 1), *b = ints(h * w);
  for (int limit : {0, w - 1, w, w + 2, 5001}) {
    try {
      record_number(kernel(h, w, limit, a, b));
    } catch (int value) {
      record_number(value + 0.5);
    }
    record(b, h * w * sizeof(int));
  }
}

PLAIN static void attempt_vector(int h, int w, int missing) {
  int *a = ints(h * w + 1);
  try {
    checked_vector(h, w, std::vector<int>(a + missing, a + h * w + !(h * w)), ints(h * w));
  } catch (const std::out_of_range &) {
    record_number(1);
  }
}

int main() {
  TRIALS(attempt(bounds, h, w))
  TRIALS(attempt(wrapping, h, w))
  TRIALS(attempt(guarded_pointer, h, w))
  TRIALS(attempt(on_data, h, w))
  TRIALS(attempt(on_equality, h, w))
  TRIALS(attempt(shared_failure, h, w))
  TRIALS(attempt_vector(h, w, 0))
  TRIALS(attempt_vector(h, w, 1))
  return 0;
}

/* { dg-final { same-output-as-gcc } } */
