/* A load that can throw must stay inside its handler, and its result does not exist on the
 * exception edge. */
/* { dg-do run } */
/* { dg-options "-fnon-call-exceptions" } */
/* { dg-flag-sets "-O2" "-O3" "-O2 -fplugin-arg-redelim-force" "-O3 -fplugin-arg-redelim-force" } */
#include <signal.h>
#include <stdlib.h>
#include <sys/mman.h>
#define NOIPA __attribute__((noipa))

static void on_fault(int) { throw 1; }

NOIPA int f(int *p, int *spare, int c) {
  int r = 0;
  if (c) try {
      r = *p;
    } catch (int) {
      r = 100;
      p = spare;
    }
  try {
    r += *p;
  } catch (int) {
    r += 2000;
  }
  return r;
}

int main() {
  struct sigaction sa = {};
  sa.sa_handler = on_fault;
  sa.sa_flags = SA_NODEFER;
  sigaction(SIGSEGV, &sa, 0);
  int *bad = (int *)mmap(0, 64, PROT_NONE, MAP_PRIVATE | MAP_ANONYMOUS, -1, 0);
  int one = 1, five = 5;
  if (f(&one, &five, 1) != 2 || f(bad, &five, 1) != 105 || f(bad, bad, 1) != 2100 ||
      f(bad, &five, 0) != 2000)
    abort();
  return 0;
}
