/* A value that lies past spre-k gets a remark, and one that never comes back does not. */
/* { dg-do compile } */
/* { dg-options "-fplugin-arg-redelim-only=spre" } */
unsigned h(unsigned, unsigned) __attribute__((const));

unsigned far(unsigned a, unsigned b) {
  unsigned s = 0;
  for (unsigned i = 0; i != b; i++) s += h(i, a) * h(i + 40, a);
  return s;
}

unsigned never_again(unsigned a, unsigned b) {
  unsigned s = 0;
  for (unsigned i = 0; i != b; i++) s += h(i, a) * h(i + 40, b);
  return s;
}

/* { dg-final { scan-remark-times {what lies past -fplugin-arg-redelim-spre-k=3} 1 } } */
/* { dg-final { scan-remark {far-remark.c:6:.*spre-k} } } */
