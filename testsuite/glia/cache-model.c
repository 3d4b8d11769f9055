/* By default only loads that the cache model expects to stall are moved. */
/* { dg-do run } */
/* { dg-options "--param=l1-cache-line-size=64 --param=l1-cache-size=32 -fplugin-arg-redelim-only=glia" } */
#include "support/rows.h"

/* { dg-final { same-output-as-gcc } } */
/* { dg-final { scan-dump glia {reads a\[64\*x\d+ \+ 4124\], strides 4096} thirty_two } } */
/* { dg-final { scan-dump glia {3\d aggregated} thirty_two } } */
/* { dg-final { scan-dump glia {15 in its set: misses, overlapped} sixteen } } */
/* { dg-final { scan-dump-not glia {moved} sixteen } } */
/* { dg-final { scan-dump-not glia {moved} padded } } */
/* { dg-final { scan-dump-not glia {moved} other_lines } } */
/* { dg-final { scan-dump glia {too few accesses could share a cache set} main } } */
/* { dg-final { scan-remark {loads from a now follows the earlier access to its cache line; 31 other} } } */
/* { dg-final { on-target x86_64-* { scan-assembler-not {\(%rsp\)} thirty_two } } } */
