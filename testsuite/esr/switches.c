/* With no option a loop that gains is rewritten and remarked on. It is not when the user asks for
   small code, or leaves no stack for buffers and no other carrier. */
/* { dg-do run } */
/* { dg-flag-sets "-O2 -DDEFAULT" "-O2 -g -fcompare-debug" "-Os -fplugin-arg-redelim-force" "-fplugin-arg-redelim-esr-carrier=rows -fplugin-arg-redelim-esr-stack=0" } */
#include "support/trials.h"

KERNEL void smooth(int h, int w, const float *a, float *b) {
  for (int y = 1; y < h; y++)
    for (int x = 1; x < w; x++)
      b[y * w + x] =
          counted(a[y * w + x]) + counted(a[y * w + x - 1]) + counted(a[(y - 1) * w + x]);
}

int main(void) {
  TRIALS(smooth(h, w, floats(h * w), floats(h * w)))
  return 0;
}
/* { dg-final { with-flags DEFAULT { scan-remark {optimized: redelim-esr: .* is reused .* 3 calls become 1} } } } */
/* { dg-final { with-flags -Os { scan-remark-not {redelim-esr} } } } */
/* { dg-final { with-flags stack=0 { scan-remark-not {optimized: redelim-esr} } } } */

/* { dg-final { same-output-as-gcc } } */
