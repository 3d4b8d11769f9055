/* A load must not move above an acquire, although no store or call lies in between. */
/* { dg-do run } */
/* { dg-options "-pthread" } */
/* { dg-flag-sets "-O2" "-O3" "-O2 -fplugin-arg-redelim-force" "-O3 -fplugin-arg-redelim-force" } */
#include <pthread.h>
#include <sched.h>
#include <stdlib.h>
#define NOIPA __attribute__((noipa))

static int data[2] = {1, 2}, other[1], go, done;

static void *writer(void *arg) {
  while (!__atomic_load_n(&go, __ATOMIC_ACQUIRE)) sched_yield();
  data[1] = 40;
  __atomic_store_n(&done, 1, __ATOMIC_RELEASE);
  return arg;
}

NOIPA int f(const int *a, const int *b) {
  int s = a[0] + a[1];
  s += b[0];
  __atomic_store_n(&go, 1, __ATOMIC_RELEASE);
  s += a[0];
  while (!__atomic_load_n(&done, __ATOMIC_ACQUIRE))
    ;
  return s + a[1];
}

int main(void) {
  pthread_t t;
  if (pthread_create(&t, 0, writer, 0)) return 2;
  if (f(data, other) != 44) abort();
  return pthread_join(t, 0);
}
