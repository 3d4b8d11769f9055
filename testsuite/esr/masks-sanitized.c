/* A sanitizer would report the elements that a mask keeps the program away from. */
/* { dg-options "-fplugin-arg-redelim-only=esr -fplugin-arg-redelim-force -fsanitize=address" } */
void masked(int n, const int *mask, const unsigned *a, unsigned *b) {
  for (int i = 1; i < n; i++)
    if (mask[i]) b[i] = a[i] * a[i] + a[i - 1] * a[i - 1];
}
/* { dg-final { scan-dump esr {refused: it reads an element only under a condition} } } */
