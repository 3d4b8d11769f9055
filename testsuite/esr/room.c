/* A loop whose values do not fit is left as it was, and the remark names what is short. */
/* { dg-do compile } */
/* { dg-options "-fplugin-arg-redelim-only=esr -fplugin-arg-redelim-esr-carrier=strips" } */
/* { dg-additional-options "-fplugin-arg-redelim-esr-stack=0" } */
void quotients(long n, unsigned d, const unsigned *a, unsigned *restrict b) {
  for (long i = 0; i < n; i++) b[i] = a[i] / d + a[i + 1] / d;
}

/* { dg-final { scan-remark {they need more stack; raise -fplugin-arg-redelim-esr-stack} } } */
/* { dg-final { scan-dump-not esr {^chosen: } quotients } } */
