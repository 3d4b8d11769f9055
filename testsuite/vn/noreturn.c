/* An indirect call may turn out to call a function that never returns. */
/* { dg-do run } */
/* { dg-options "-fplugin-arg-redelim-only=vn" } */
#include <setjmp.h>
#include <stdlib.h>

typedef int (*handler)(int);

static jmp_buf start;
volatile int sink;

__attribute__((noreturn, noinline)) static int jump(int code) { longjmp(start, code); }
__attribute__((noreturn, noinline)) static int quit(int code) { exit(code); }

__attribute__((noipa)) int after_setjmp(handler *table, unsigned i) {
  if (setjmp(start)) return 7;
  table[i] = jump;
  table[i + 1] = NULL;
  return sink = table[i](1);
}

__attribute__((noipa)) void within_block(handler *table, unsigned i) {
  table[i] = quit;
  table[i + 1] = NULL;
  sink = table[i](0);
}

int main(void) {
  handler table[2];
  if (after_setjmp(table, 0) == 7) within_block(table, 0);
  return 1;
}

/* { dg-final { scan-dump vn {removed load .* it is jump} after_setjmp } } */
/* { dg-final { scan-dump vn {removed load .* it is quit} within_block } } */
