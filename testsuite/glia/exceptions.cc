// A load that may throw stays where it is, and nothing passes it.
// { dg-do run }
// { dg-options "-fplugin-arg-redelim-only=glia -fplugin-arg-redelim-force" }
// { dg-flag-sets "-fexceptions" "-fnon-call-exceptions" }
#include "support/common.h"

NOIPA void check(unsigned sum) {
  if (sum & 1) throw sum;
}

NOIPA unsigned guarded(const unsigned *a, const unsigned *b) {
  unsigned sum = a[100];
  try {
    MIX(sum, b[200]);
    MIX(sum, a[101]);
    check(sum);
  } catch (unsigned) {
    MIX(sum, a[102]);
  }
  return MIX(sum, a[103]);
}

int main() {
  static unsigned a[COLUMNS], b[COLUMNS];
  for (unsigned seed = 0; seed < 4; seed++) {
    fill(a, COLUMNS, seed);
    printf("%u\n", guarded(a, b));
  }
}

// { dg-final { same-output-as-gcc } }
// { dg-final { with-flags -fexceptions { scan-dump-times glia {moved a} 1 guarded } } }
// { dg-final { with-flags -fnon-call { scan-dump-not glia {moved} guarded } } }
