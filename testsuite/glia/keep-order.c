/* With keep-order alone, loads join their array but rows stay mixed. */
/* { dg-do run } */
/* { dg-options "-fplugin-arg-redelim-only=glia -fplugin-arg-redelim-force -fplugin-arg-redelim-glia-mode=glia" } */
#include "support/dimensions.h"

/* { dg-final { same-output-as-gcc } } */
/* { dg-final { scan-assembler {\m400\M(?:.|\n)*\m5200\M(?:.|\n)*\m404\M(?:.|\n)*\m800\M} fixed } } */
/* { dg-final { scan-assembler {\m400\M(?:.|\n)*\m5200\M(?:.|\n)*\m3600\M(?:.|\n)*\m800\M} same_row } } */
/* { dg-final { scan-dump-times glia {moved a.* for keep-order} 2 figure } } */
/* { dg-final { scan-dump-not glia {keep-dimension} } } */
