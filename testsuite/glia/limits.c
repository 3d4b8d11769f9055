/* Limits leave code as it was, and say so. */
/* { dg-do run } */
/* { dg-options "--param=l1-cache-line-size=64 --param=l1-cache-size=32 -fplugin-arg-redelim-only=glia -fplugin-arg-redelim-force" } */
/* { dg-flag-sets "-fplugin-arg-redelim-glia-max-insns=50" "-fplugin-arg-redelim-glia-distance=16" "-fplugin-arg-redelim-limit=3" } */
#include "support/rows.h"

/* { dg-final { same-output-as-gcc } } */
/* { dg-final { with-flags max-insns { scan-remark {function has more than 50 instructions} } } } */
/* { dg-final { with-flags max-insns { scan-dump-not glia {moved} thirty_two } } } */
/* { dg-final { with-flags distance { scan-dump-not glia {moved.*keep-dimension} thirty_two } } } */
/* { dg-final { with-flags limit { scan-dump-times glia {moved } 3 } } } */
