/* Past esr-nests, the other loops of a function are left as they were, with a remark. */
/* { dg-do run } */
/* { dg-options "-fplugin-arg-redelim-only=esr -fplugin-arg-redelim-force -fplugin-arg-redelim-esr-nests=2" } */
enum { LENGTH = 40 };

__attribute__((noipa)) void three(int n, const int *a, int *b, int *c, int *d) {
  for (int i = 1; i < n; i++) b[i] = 900 / a[i] + 900 / a[i - 1];
  for (int i = 1; i < n; i++) c[i] = 900 / a[i] + 900 / a[i - 1];
  for (int i = 1; i < n; i++) d[i] = 900 / a[i] + 900 / a[i - 1];
}

int main(void) {
  static int a[LENGTH], b[LENGTH], c[LENGTH], d[LENGTH];
  for (int i = 0; i < LENGTH; i++) a[i] = i + 1;
  three(LENGTH, a, b, c, d);
  for (int i = 1; i < LENGTH; i++)
    if (b[i] != 900 / (i + 1) + 900 / i || c[i] != b[i] || d[i] != b[i]) return 1;
  return 0;
}
/* { dg-final { scan-dump-times esr {^chosen:} 2 three } } */
/* { dg-final { scan-remark {the rest are left; raise -fplugin-arg-redelim-esr-nests} } } */
