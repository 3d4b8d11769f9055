/* Plain lazy code motion aggregates nothing. */
/* { dg-do run } */
/* { dg-options "-fplugin-arg-redelim-only=glia -fplugin-arg-redelim-force -fplugin-arg-redelim-glia-mode=lcm" } */
#include "support/dimensions.h"

/* { dg-final { same-output-as-gcc } } */
/* { dg-final { scan-dump glia {4 loads asked about: 0 aggregated, 0 redundant} figure } } */
