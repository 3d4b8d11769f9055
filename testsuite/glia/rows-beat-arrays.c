/* Rows behind an induction variable are grouped by mdglia, but are all one array to glia. */
/* { dg-do run } */
/* { dg-options "--param=l1-cache-line-size=64 --param=l1-cache-size=32 -fplugin-arg-redelim-only=glia -fplugin-arg-redelim-force" } */
/* { dg-flag-sets "-fplugin-arg-redelim-glia-mode=mdglia" "-fplugin-arg-redelim-glia-mode=glia" } */
#include "support/rows.h"

/* { dg-final { same-output-as-gcc } } */
/* { dg-final { with-flags mode=glia { scan-dump-not glia {keep-dimension} } } } */
/* { dg-final { with-flags mode=mdglia { scan-dump-times glia {for keep-dimension} >=15 sixteen } } } */
/* { dg-final { with-flags mode=mdglia { on-target x86_64-* { scan-assembler {\m8192\(.*\n(?:[^(]*\n)*.*\m8220\(} sixteen } } } } */
/* { dg-final { with-flags mode=glia { on-target x86_64-* { scan-assembler-not {\m8192\(.*\n(?:[^(]*\n)*.*\m8220\(} sixteen } } } } */
/* { dg-final { on-target x86_64-* { scan-assembler-not {\(%rsp\)} sixteen } } } */
