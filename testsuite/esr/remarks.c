/* A refused loop gets a remark with advice if it has something to gain, however early on. */
/* { dg-options "-fplugin-arg-redelim-only=esr" } */
void note(int);

void call_first(int n, const int *a, int *b) {
  for (int i = 1; i < n; i++) {
    note(i); /* { dg-remark "may touch memory; inline it" } */
    b[i] = 99 / a[i] + 99 / a[i - 1];
  }
}

void early_exit(int n, const int *a, int *b) {
  for (int i = 1; i < n; i++) {
    if (!b[i]) break; /* { dg-remark "it can end early; find the end first" } */
    b[i] = 99 / a[i] + 99 / a[i - 1];
  }
}

void complex_values(int n, const _Complex double *a, _Complex double *b) {
  for (int i = 1; i < n; i++)
    b[i] = a[i] + a[i - 1]; /* { dg-remark "complex values; work on the parts" } */
}

void odd_size(int n, int left, int right, const int *a, int *b) {
  for (int i = 9; i < n; i++) {
    int sum = 0;
    for (int k = -left; k <= right; k++) /* { dg-remark "make the window's size a constant" } */
      sum += a[i + k];
    b[i] = sum;
  }
}

/* These have nothing to gain, or it is the inner loop that has. */
void no_neighbours(int n, const int *a, int *b) {
  for (int i = 0; i < n; i++) note(b[i] += a[i]);
}

void outer_loops(int a[100][100], int b[100][100], int n) {
  for (int y = 1; y < 100; y++)
    for (int x = 1; x < 100; x++) b[y][x] = 99 / a[y][x] + 99 / a[y - 1][x - 1];
  for (int y = 1; y < n; y++)
    for (int x = 1; x < n; x++) a[y][x] = 99 / b[y][x] + 99 / b[y - 1][x - 1];
}
/* { dg-final { scan-remark-times {missed: } 4 } } */

void planes(int n, const double a[n][n][n], double b[n][n][n]) {
  for (int k = 1; k < n; k++)
    for (int j = 0; j < n; j++)
      for (int i = 1; i < n; i++) /* { dg-remark "a quotient over a is reused" } */
        b[k][j][i] = a[k][j][i] / a[k - 1][j][i] + a[k][j][i - 1] / a[k - 1][j][i - 1];
}
