/* A choice among bytes that are already widened keeps no second copy of them. */
/* { dg-do run } */
/* { dg-options "-fplugin-arg-redelim-only=pre -g" } */
#include "pre/support/test.h"

static unsigned char nearest(int a, int b, int c) {
  int p = a + b - c, to_a = abs(p - a), to_b = abs(p - b), to_c = abs(p - c);
  if (to_a <= to_b && to_a <= to_c) return (unsigned char)a;
  return (unsigned char)(to_b <= to_c ? b : c);
}

CASE unsigned char predict(const unsigned char *p) {
  return (unsigned char)(p[3] - nearest(p[0], p[1], p[2]));
}

/* The bytes are stored as well, so they stay alive whatever joins them. */
CASE unsigned char still_needed(const unsigned char *p, unsigned char *out) {
  unsigned char a = p[0], b = p[1], c = p[2], chosen = nearest(a, b, c);
  out[0] = a;
  out[2] = b;
  out[4] = c;
  return chosen;
}

/* Each byte is cut from a value that ends there, so none is held twice. */
CASE void never_wide(const int *p, unsigned char *out) {
  unsigned char mean;
  if (p[0]) {
    STEP(1);
    mean = (unsigned char)(p[1] / 3);
  } else {
    mean = (unsigned char)(p[2] / 5);
  }
  *out = mean;
}

int main(void) {
  unsigned char out[5];
  EXPECT(predict((unsigned char[]){200, 10, 10, 201}) == 1);
  EXPECT(predict((unsigned char[]){10, 200, 10, 0}) == 56);
  EXPECT(predict((unsigned char[]){10, 250, 130, 130}) == 0);
  EXPECT(still_needed((unsigned char[]){10, 200, 10}, out) == 200 && out[2] == 200);
  never_wide((int[]){1, 900, 0}, out);
  EXPECT(out[0] == 44);
  return 0;
}

/* { dg-final { scan-dump pre {is joined as int} predict } } */
/* { dg-final { scan-dump-not pre {is joined as} still_needed } } */
/* { dg-final { scan-dump-not pre {is joined as} never_wide } } */
