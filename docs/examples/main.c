#include <stdio.h>

enum { COUNT = 1000 };

void smooth(int n, const double *restrict angle, double *restrict out);

int main(void) {
  static double angle[COUNT], out[COUNT];
  for (int i = 0; i < COUNT; i++) angle[i] = 0.01 * i;
  smooth(COUNT, angle, out);
  double sum = 0;
  for (int i = 0; i < COUNT; i++) sum += out[i];
  printf("%.6f\n", sum);
  return 0;
}
