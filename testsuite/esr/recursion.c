/* A function that calls itself gets no buffers: one in every frame would overflow the stack. */
/* { dg-do run } */
/* { dg-options "-fplugin-arg-redelim-only=esr -fplugin-arg-redelim-force -fplugin-arg-redelim-esr-carrier=rows" } */
enum { SIDE = 8, DEPTH = 20000 };

#define SWEEP                                                                                      \
  for (int y = 1; y < n; y++)                                                                      \
    for (int x = 1; x < n; x++) b[y][x] = 99 / a[y][x] + 99 / a[y - 1][x - 1]

__attribute__((noipa)) void once(int n, int a[n][n], int b[n][n]) { SWEEP; }

__attribute__((noipa)) int descend(int depth, int n, int a[n][n], int b[n][n]) {
  int below = depth ? descend(depth - 1, n, a, b) : 0;
  SWEEP;
  return below + b[1][1];
}

int main(void) {
  static int a[SIDE][SIDE], b[SIDE][SIDE];
  for (int i = 0; i < SIDE * SIDE; i++) a[i / SIDE][i % SIDE] = i + 1;
  once(SIDE, a, b);
  int each = b[1][1];
  return each != 108 || descend(DEPTH, SIDE, a, b) != (DEPTH + 1) * each;
}
/* { dg-final { scan-dump esr {^chosen: .*buffered rows} once } } */
/* { dg-final { scan-dump-not esr {^chosen:} descend } } */
