/* A masked load does not fault on the lanes it leaves out, so it must not become a plain one. */
/* { dg-do run { target x86_64-*-* } } */
/* { dg-options "-fplugin-arg-redelim-only=glia -fplugin-arg-redelim-force" } */
/* { dg-flag-sets "-march=x86-64-v3" "-march=x86-64-v4" } */
#include <immintrin.h>
#include <sys/mman.h>

#include "support/common.h"

#define LOAD(address) _mm_loadu_si128((const __m128i *)(address))

#ifdef __AVX512VL__
#define MASKED_LOAD(address, lanes) _mm_maskz_loadu_epi32(_mm_movepi32_mask(lanes), address)
#else
#define MASKED_LOAD(address, lanes) _mm_maskload_epi32(address, lanes)
#endif

/* The stores keep the loads in the order in which they are written. */
#define THREE_LOADS(name, third)                                                                   \
  NOIPA int name(const int *a, const int *b, __m128i lanes, __m128i *restrict out) {               \
    out[0] = _mm_sub_epi32(lanes, LOAD(a));                                                        \
    out[1] = _mm_sub_epi32(lanes, LOAD(b));                                                        \
    return _mm_cvtsi128_si32(_mm_mullo_epi32(lanes, third));                                       \
  }

THREE_LOADS(masked, MASKED_LOAD(a + 4, lanes))
THREE_LOADS(whole, LOAD(a + 4))

int main(void) {
  enum { PAGE = 4096 };
  char *pages = mmap(0, 2L * PAGE, PROT_READ | PROT_WRITE, MAP_PRIVATE | MAP_ANONYMOUS, -1, 0);
  if (pages == MAP_FAILED || mprotect(pages + PAGE, PAGE, PROT_NONE)) return 2;
  int *end = (int *)(pages + PAGE);
  for (int i = 1; i <= 9; i++) end[-i] = i;
  __m128i first_lane = _mm_set_epi32(0, 0, 0, -1), out[2];
  printf("%d %d\n", masked(end - 5, end - 9, first_lane, out),
         whole(end - 9, end - 4, first_lane, out));
  return 0;
}

/* { dg-final { same-output-as-gcc } } */
/* { dg-final { scan-dump-not glia {moved} masked } } */
/* { dg-final { scan-dump glia {moved a} whole } } */
