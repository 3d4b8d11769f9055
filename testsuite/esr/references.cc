/* std::min and std::max choose between addresses, and leave their variables in memory. */
/* { dg-do run } */
/* { dg-options "-fplugin-arg-redelim-only=esr,reassoc -fplugin-arg-redelim-force" } */
/* { dg-flag-sets "-O2" "-Ofast -march=x86-64-v3" } */
#include <algorithm>

#include "support/trials.h"

#define INTERIOR                                                                                   \
  for (int y = 2; y < h - 2; y++)                                                                  \
    for (int x = 2; x < w - 2; x++)
#define WINDOW                                                                                     \
  for (int v = -2; v <= 2; v++)                                                                    \
    for (int u = -2; u <= 2; u++)
#define A(v, u) a[(y + (v)) * w + x + (u)]
#define IMAGES int h, int w, const int *a, int *b

extern "C" {

KERNEL void nested(IMAGES) {
  INTERIOR b[y * w + x] =
      std::max(std::max(std::max(A(-1, -1), A(0, -1)), std::max(A(-1, 0), A(0, 0))),
               std::max(A(-1, 1), A(0, 1)));
}
/* { dg-final { scan-dump esr {^  maxima: 5 -> [234]} nested } } */

KERNEL void running(IMAGES) {
  INTERIOR {
    int least = 99, most = 0;
    WINDOW {
      least = std::min(least, A(v, u) + 1);
      most = std::max(most, A(v, u));
    }
    b[y * w + x] = most - least;
  }
}
/* { dg-final { scan-dump esr {^  maxima: 2\d -> \d(\.\d+)?$} running } } */

KERNEL void declared_outside(IMAGES) {
  int most;
  INTERIOR {
    most = 0;
    WINDOW most = std::max(most, 99 / A(v, u));
    b[y * w + x] = most;
  }
}
/* { dg-final { scan-dump esr {^chosen: } declared_outside } } */

PLAIN static void look(const int *seen) { record(seen, sizeof *seen); }

KERNEL void seen_afterwards(IMAGES) {
  int last = 0;
  INTERIOR b[y * w + x] = last = 99 / A(0, 0) + 99 / A(0, 1);
  look(&last);
}
/* { dg-final { scan-dump-not esr {^chosen: } seen_afterwards } } */

KERNEL void seen_through_pointer(IMAGES) {
  int pair[2] = {0, 0};
  const int *volatile hidden = pair;
  const int *other = hidden;
  INTERIOR {
    pair[0] = 99 / A(0, 0) + 99 / A(0, 1);
    b[y * w + x] = *other;
  }
}
/* { dg-final { scan-dump-not esr {^chosen: } seen_through_pointer } } */

KERNEL void seen_in_border(IMAGES) {
  int pair[2] = {0, 0};
  for (int x = 0; x < w; x++)
    if (x < w - 2)
      b[x] = pair[0] = 99 / a[x] + 99 / a[x + 1];
    else
      b[x] = pair[x % 2];
}
/* { dg-final { scan-dump-not esr {^chosen: } seen_in_border } } */

KERNEL void largest(IMAGES) {
  int most = 0;
  INTERIOR most = std::max(most, 99 / A(0, 0) - 99 / A(0, 1) - 99 / A(1, 0));
  look(&most);
}
/* { dg-final { scan-dump esr {^chosen: } largest } } */

KERNEL void upwind(IMAGES) {
  INTERIOR {
    int from = A(0, 0) > 6 ? -1 : 1;
    b[y * w + x] = A(0, from) * (99 / A(0, -1) + 99 / A(0, 1));
  }
}
/* { dg-final { scan-dump esr {^chosen: } upwind } } */

KERNEL void never_chosen(IMAGES) {
  INTERIOR {
    int from = A(0, 0) > 13 ? -4000 * x : 1;
    b[y * w + x] = A(0, from) * (99 / A(0, -1) + 99 / A(0, 1));
  }
}
/* { dg-final { scan-dump-not esr {^chosen: } never_chosen } } */
}

#define TRY(kernel) TRIALS(kernel(h, w, ints(h *w + w), ints(h *w + w)))

int main() {
  TRY(nested)
  TRY(running)
  TRY(declared_outside)
  TRY(seen_afterwards)
  TRY(seen_through_pointer)
  TRY(seen_in_border)
  TRY(largest)
  TRY(upwind)
  TRY(never_chosen)
  return 0;
}

/* { dg-final { same-output-as-gcc } } */
