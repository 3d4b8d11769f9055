/* The model follows GCC's cache parameters and the pass's own. */
/* { dg-do run } */
/* { dg-options "--param=l1-cache-line-size=64 -fplugin-arg-redelim-only=glia" } */
/* { dg-flag-sets "-fplugin-arg-redelim-glia-window=0 --param=l1-cache-size=32" "--param=l1-cache-size=256" "-fplugin-arg-redelim-glia-ways=32 --param=l1-cache-size=128" "-Os -fplugin-arg-redelim-force" } */
#include "support/rows.h"

/* { dg-final { same-output-as-gcc } } */
/* { dg-final { with-flags window=0 { scan-dump glia {1\d aggregated} sixteen } } } */
/* { dg-final { with-flags l1-cache-size=256 { scan-dump-not glia {moved} } } } */
/* { dg-final { with-flags ways=32 { scan-dump-not glia {moved} } } } */
/* { dg-final { with-flags -Os { scan-dump-not glia {moved} } } } */
