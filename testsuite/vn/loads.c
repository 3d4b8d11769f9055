/* Loads see through stores and calls that cannot touch them, and through nothing else. */
/* { dg-do run } */
/* { dg-options "-fplugin-arg-redelim-only=vn" } */
/* { dg-additional-options "-fno-tree-fre -fno-tree-pre -fno-code-hoisting -fno-tree-sink" } */
/* { dg-additional-options "-fno-tree-dominator-opts -fno-tree-loop-im -fno-tree-dse" } */
#include <assert.h>

struct bits {
  unsigned low : 3;
  signed middle : 3;
};
union word {
  unsigned u;
  float f;
};
static int counter, limit;

__attribute__((noinline)) static void count(void) { counter++; }
__attribute__((noinline, noclone)) static void clear(int *p) { p[1] = 0; }
__attribute__((noipa)) void unknown(void) { limit++; }
__attribute__((noipa, pure)) int total(const int *p) { return p[0] + p[1]; }

__attribute__((noipa)) int forwarded(int *p, float *q, int v) {
  *p = v;
  *q = 1.0F;
  return *p;
}

__attribute__((noipa)) int neighbour(int *p, long i, int v) {
  p[i] = v;
  p[i + 1] = 0;
  return p[i];
}

__attribute__((noipa)) int unsigned_neighbour(int *p, unsigned i, int v) {
  p[i] = v;
  p[i + 1] = 0;
  return p[i];
}

/* With i at its largest, the two are far apart and not the same. */
__attribute__((noipa)) int wrapped(const char *p, unsigned char i) {
  return p[(unsigned char)(i + 1)] - p[(long)i + 1];
}

__attribute__((noipa)) int across_summary(int *p) {
  int before = p[0];
  clear(p);
  return before + p[0];
}

__attribute__((noinline)) int across_call(void) {
  int before = limit;
  count();
  return before + limit;
}

__attribute__((noipa)) int pure_call(const int *p, int *q, volatile int *out) {
  int first = total(p), second = total(p);
  *out = first + second;
  *q = 7;
  return total(p);
}

__attribute__((noipa)) float punned(union word *w, unsigned v) {
  w->u = v;
  return w->f;
}

__attribute__((noipa)) int aliased(int *p, int *q) {
  *p = 1;
  *q = 2;
  return *p;
}

__attribute__((noipa)) int across_unknown(void) {
  int before = limit;
  unknown();
  return limit - before;
}

__attribute__((noipa)) int across_fence(const int *p) {
  int before = *p;
  __atomic_thread_fence(__ATOMIC_ACQUIRE);
  int between = *p;
  __asm__ volatile("" ::: "memory");
  return before + between + *p;
}

__attribute__((noipa)) int volatiles(volatile int *p) {
  *p = 4;
  *p = 4;
  return *p + *p;
}

__attribute__((noipa)) int other_field(struct bits *s, unsigned v) {
  s->low = v;
  return s->middle;
}

__attribute__((noipa)) int other_width(void *p) {
  *(unsigned short *)p = 0x0101;
  return *(unsigned char *)p;
}

/* The store of one trip writes what the next trip reads. */
__attribute__((noipa)) int earlier_trip(int *p, int n) {
  int sum = *p;
  for (int i = 0; i < n; i++, p++) {
    sum += p[0];
    p[1] = sum;
  }
  return sum;
}

int main(void) {
  int cells[4] = {1, 2}, out;
  float real;
  unsigned short half;
  union word w;
  struct bits s = {0, -2};
  assert(pure_call(cells, cells, &out) == 9 && out == 6);
  assert(forwarded(cells, &real, 3) == 3 && neighbour(cells, 1, 8) == 8);
  assert(across_unknown() == 1 && across_call() == 2 && counter == 1);
  assert(across_summary(cells) == 6);
  static const char far[257] = {5};
  assert(unsigned_neighbour(cells, 2, 9) == 9 && wrapped(far, 255) == 5);
  assert(punned(&w, 0x40000000) == 2.0F);
  assert(aliased(cells, cells) == 2 && across_fence(cells) == 6 && volatiles(&out) == 8);
  assert(other_field(&s, 13) == -2 && other_width(&half) == 1);
  assert(earlier_trip(cells, 3) == 16);
  return 0;
}

/* { dg-final { scan-dump-times vn {removed load} 1 forwarded } } */
/* { dg-final { scan-dump-times vn {removed load} 1 neighbour } } */
/* { dg-final { scan-dump-times vn {removed load} 1 across_call } } */
/* { dg-final { scan-dump-times vn {removed load} 1 across_summary } } */
/* { dg-final { scan-dump-times vn {removed load} 1 unsigned_neighbour } } */
/* { dg-final { scan-dump-not vn {removed load} wrapped } } */
/* { dg-final { scan-dump-times vn {removed call} 1 pure_call } } */
/* { dg-final { scan-dump-times vn {removed load} 1 punned } } */
/* { dg-final { scan-dump-not vn {removed load} aliased } } */
/* { dg-final { scan-dump-not vn {removed load} across_unknown } } */
/* { dg-final { scan-dump-not vn {removed load} across_fence } } */
/* { dg-final { scan-dump-not vn {removed (?:load|store)} volatiles } } */
/* { dg-final { scan-dump-not vn {removed load} other_field } } */
/* { dg-final { scan-dump-not vn {removed load} other_width } } */
/* { dg-final { scan-dump-not vn {removed load} earlier_trip } } */
