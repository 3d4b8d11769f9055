/* A load passes nothing that could change its value, and no call, fence or volatile access. */
/* { dg-do run } */
/* { dg-options "-fplugin-arg-redelim-only=glia -fplugin-arg-redelim-force" } */
#include "support/common.h"

static volatile unsigned port;
static unsigned data[COLUMNS], flag;

NOIPA void touch(void) { data[101]++; }

#define AROUND(name, statement)                                                                    \
  NOIPA unsigned name(unsigned *a, const unsigned *b, unsigned *other, float *real, long n) {      \
    unsigned sum = a[100];                                                                         \
    MIX(sum, b[200]);                                                                              \
    statement;                                                                                     \
    return MIX(sum, a[101]);                                                                       \
  }

AROUND(other_type, *real = (float)sum)
AROUND(other_element, a[300] = sum)

AROUND(may_alias, *other = sum)
AROUND(same_array, a[n] = sum)
AROUND(bytes, ((unsigned char *)other)[1] = (unsigned char)sum)
AROUND(call, touch())
AROUND(volatile_read, sum += port)
AROUND(acquire, sum += __atomic_load_n(&flag, __ATOMIC_ACQUIRE))
AROUND(fence, __atomic_thread_fence(__ATOMIC_SEQ_CST))
AROUND(clobber, __asm__ volatile("" : : : "memory"))
AROUND(endless_loop, while (sum % 7) sum = sum * 5 + (unsigned)n)

int main(void) {
  unsigned (*const functions[])(unsigned *, const unsigned *, unsigned *, float *, long) = {
      other_type,    other_element, may_alias, same_array, bytes,       call,
      volatile_read, acquire,       fence,     clobber,    endless_loop};
  static unsigned b[COLUMNS];
  float real;
  for (unsigned i = 0; i < sizeof functions / sizeof *functions; i++) {
    fill(data, COLUMNS, 1);
    fill(b, COLUMNS, 2);
    printf("%u\n", functions[i](data, b, &data[101], &real, 101));
  }
  return 0;
}

/* { dg-final { same-output-as-gcc } } */
/* { dg-final { scan-dump glia {moved a} other_type } } */
/* { dg-final { scan-dump glia {moved a} other_element } } */
/* { dg-final { scan-dump-not glia {moved a} may_alias } } */
/* { dg-final { scan-dump-not glia {moved a} same_array } } */
/* { dg-final { scan-dump-not glia {moved a} bytes } } */
/* { dg-final { scan-dump-not glia {moved a} call } } */
/* { dg-final { scan-dump-not glia {moved a} volatile_read } } */
/* { dg-final { scan-dump-not glia {moved a} acquire } } */
/* { dg-final { scan-dump-not glia {moved a} fence } } */
/* { dg-final { scan-dump-not glia {moved a} clobber } } */
/* { dg-final { scan-dump-not glia {moved a} endless_loop } } */
