/* Cooper and Xu, figures 1 and 11: points-to sets show that a store leaves two fields alone. */
/* { dg-do run } */
/* { dg-options "-fplugin-arg-redelim-only=vn" } */
/* { dg-additional-options "-fno-tree-fre -fno-tree-pre -fno-code-hoisting -fno-tree-sink" } */
/* { dg-additional-options "-fno-tree-dominator-opts -fno-tree-loop-im -fno-tree-dse" } */
/* { dg-flag-sets "-O2 -fipa-pta" "-O2 -fno-ipa-pta" } */
#include <assert.h>

struct parm {
  int x, y;
};
static struct parm pa = {3, 7}, pb = {2001, 2002};

__attribute__((noinline, noclone)) static void compute(struct parm *p, int *result) {
  result[0] = p->x + p->y;
  result[1] = p->x - p->y;
}

int main(void) {
  int ra[2], rb[2];
  compute(&pa, ra);
  compute(&pb, rb);
  assert(ra[0] == 10 && ra[1] == -4 && rb[0] == 4003 && rb[1] == -1);
  return 0;
}

/* { dg-final { with-flags -fipa-pta { scan-dump-times vn {removed load} 2 compute } } } */
/* { dg-final { with-flags -fno-ipa-pta { scan-dump-not vn {removed load} compute } } } */
