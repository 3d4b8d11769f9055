/* A function with setjmp or a computed goto is left as it is, with a remark. */
/* { dg-do run } */
/* { dg-options "-fplugin-arg-redelim-only=spre -fplugin-arg-redelim-force" } */
/* { dg-additional-sources "support/counted.c" } */
#include <setjmp.h>

#include "support/counted.h"

static jmp_buf buffer;

CASE unsigned with_setjmp(int p, unsigned x) { /* { dg-remark "left alone: it has setjmp" } */
  if (p) seen = g(x);
  if (setjmp(buffer) == 0) longjmp(buffer, 1);
  return seen ? g(x) : 0;
}

CASE unsigned with_goto(const unsigned char *code, unsigned x) {
  static void *const labels[] = {&&add, &&skip, &&done};
  unsigned sum = 0;
  goto *labels[*code++];
add:
  sum += g(x);
skip:
  goto *labels[*code++];
done:
  return sum;
}

int main(void) {
  static const unsigned char code[] = {0, 1, 0, 2};
  CHECK(with_setjmp(1, 1), 6, 2);
  CHECK(with_goto(code, 1), 12, 2);
  return 0;
}

/* { dg-final { scan-dump-not spre {Expanded} } } */
