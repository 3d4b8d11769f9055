/* A function that setjmp can re-enter is left alone. */
/* { dg-do run } */
/* { dg-options "-fplugin-arg-redelim-only=glia -fplugin-arg-redelim-force" } */
#include <setjmp.h>

#include "support/common.h"

static jmp_buf again;

NOIPA void change_and_return(unsigned *a) {
  a[101]++;
  longjmp(again, 1);
}

NOIPA unsigned twice(unsigned *a, const unsigned *b) {
  if (setjmp(again) == 0) change_and_return(a);
  unsigned sum = a[100];
  MIX(sum, b[200]);
  return MIX(sum, a[101]);
}

int main(void) {
  static unsigned a[COLUMNS];
  fill(a, COLUMNS, 1);
  printf("%u\n", twice(a, a));
  return 0;
}

/* { dg-final { same-output-as-gcc } } */
/* { dg-final { scan-dump glia {left alone: setjmp} twice } } */
