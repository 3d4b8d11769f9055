/* One address and memory state, but different width, sign or bit position: different values. */
/* { dg-do run } */
/* { dg-flag-sets "-O2" "-O3" "-O2 -fplugin-arg-redelim-force" "-O3 -fplugin-arg-redelim-force" } */
#include <stdlib.h>
#define NOIPA __attribute__((noipa))

struct bits {
  unsigned lo : 3;
  signed mid : 3;
  unsigned hi : 2;
};
union word {
  unsigned u;
  float f;
  unsigned char b[4];
};
typedef unsigned short __attribute__((may_alias)) any16;

NOIPA int fields(struct bits *s, int v) {
  s->lo = v;
  s->mid = v & 1 ? -3 : 2;
  return s->lo * 100 + s->mid * 10 + s->hi;
}
NOIPA int signs(void *p) { return *(unsigned char *)p - *(signed char *)p; }
NOIPA float pun(union word *w, unsigned v) {
  w->u = v;
  return w->f;
}
NOIPA unsigned halves(unsigned *p) {
  unsigned old = *p;
  ((any16 *)p)[1] = 0xffff;
  return *p ^ old;
}

int main(void) {
  struct bits s = {0, 0, 1};
  union word w;
  unsigned char c = 200;
  unsigned u = 0;
  if (fields(&s, 13) != 471 || signs(&c) != 256 || pun(&w, 0x40000000) != 2.0f || halves(&u) == 0)
    abort();
  return 0;
}
