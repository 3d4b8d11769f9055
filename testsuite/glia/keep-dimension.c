/* With keep-dimension, a load joins its own row before another row is read. */
/* { dg-do run } */
/* { dg-options "-fplugin-arg-redelim-only=glia -fplugin-arg-redelim-force" } */
#include "support/dimensions.h"

/* { dg-final { same-output-as-gcc } } */
/* { dg-final { scan-assembler {\m400\M(?:.|\n)*\m404\M(?:.|\n)*\m5200\M(?:.|\n)*\m800\M} fixed } } */
/* { dg-final { scan-assembler {\m400\M(?:.|\n)*\m3600\M(?:.|\n)*\m5200\M(?:.|\n)*\m800\M} same_row } } */
/* { dg-final { on-target x86_64-* { scan-assembler {\m400\M(?:.|\n)*\m404\M(?:.|\n)*\m1200\M(?:.|\n)*\m800\M} figure } } } */
/* { dg-final { scan-dump-times glia {moved a.* for keep-order} 1 figure } } */
/* { dg-final { scan-dump-times glia {moved a.* for keep-dimension} 1 figure } } */
/* { dg-final { scan-dump glia {SameAddr.* \(nCI 1\)} same_row } } */
/* { dg-final { scan-remark {the load from a now follows the earlier access to its row} } } */
