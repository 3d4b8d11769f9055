/* A store of the bits that memory holds stays if it may give that memory another type. */
/* { dg-do run } */
/* { dg-options "-fplugin-arg-redelim-only=vn" } */
#include <assert.h>
#include <stdlib.h>
#include <string.h>

__attribute__((noipa)) int read_as_bytes(int *word, float *real, unsigned *p, unsigned i) {
  unsigned bits;
  *word = 1;
  *real = 2;
  memcpy(&bits, &p[i], sizeof bits);
  *(short *)&p[i + 1] = 7;
  p[i] = bits;
  return *word;
}

__attribute__((noipa)) int copied_back(int *word, float *real, int *p, unsigned i) {
  int bits;
  *word = 1;
  *real = 2;
  memcpy(&bits, &p[i], sizeof bits);
  *(short *)&p[i + 1] = 7;
  memcpy(&p[i], &bits, sizeof bits);
  return *word;
}

struct tagged {
  int value;
  char tag;
};
struct pair {
  int first, second;
};

__attribute__((noipa)) int other_record(struct pair *pair, struct tagged *p, unsigned i, int v) {
  pair->first = 1;
  p[i].value = v;
  p[i + 1].tag = *(char *)pair;
  ((struct pair *)&p[i])->first = v;
  return pair->first;
}

__attribute__((noipa)) void byte_put_back(char *p, unsigned i) {
  char byte = p[i];
  p[i + 1] = 7;
  p[i] = byte;
}

int main(void) {
  void *p = calloc(2, sizeof(struct pair));
  assert(read_as_bytes(p, p, p, 0) == 0x40000000);
  assert(copied_back(p, p, p, 0) == 0x40000000);
  assert(other_record(p, p, 0, 5) == 5);
  byte_put_back(p, 0);
  free(p);
  return 0;
}

/* { dg-final { scan-dump-not vn {removed store} read_as_bytes } } */
/* { dg-final { scan-dump-not vn {removed store} copied_back } } */
/* { dg-final { scan-dump-not vn {removed store} other_record } } */
/* { dg-final { scan-dump vn {removed store} byte_put_back } } */
