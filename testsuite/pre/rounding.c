/* Under -frounding-math a quotient is not reused across a change of mode. */
/* { dg-do run } */
/* { dg-options "-fplugin-arg-redelim-only=pre -fplugin-arg-redelim-force -frounding-math" } */
/* { dg-additional-options "-fno-tree-fre -fno-tree-pre -fno-code-hoisting -fno-tree-sink" } */
/* { dg-additional-options "-fno-tree-dominator-opts -fno-tree-loop-im -fno-thread-jumps" } */
/* { dg-additional-options "-fno-predictive-commoning" } */
#include "pre/support/test.h"

#include <fenv.h>

CASE double both_ways(double a, double b) {
  fesetround(FE_UPWARD);
  volatile double up = a / b;
  fesetround(FE_DOWNWARD);
  return up - a / b;
}

int main(void) {
  both_ways(1, 3);
  EXPECT(fegetround() == FE_DOWNWARD);
  return 0;
}

/* { dg-final { scan-dump pre {0 removed} both_ways } } */
