/* An element that the program does not read may be misaligned, and then end on the next page. */
/* { dg-do run } */
/* { dg-options "-fplugin-arg-redelim-only=esr,reassoc -fplugin-arg-redelim-force" } */
/* { dg-additional-options "-fplugin-arg-redelim-esr-carrier=rows" } */
#include <assert.h>
#include <sys/mman.h>
#include <unistd.h>

enum { N = 100 };
double a[2 * N], b[2 * N];
int mask[2 * N];

struct weighted {
  int least;
  double weight;
};

__attribute__((noipa)) void field(const int *header, int n) {
  for (int i = 1; i < n; i++) {
    double sum = 1 / a[i] + 1 / a[i - 1];
    b[i] = mask[i] > *header ? ((const struct weighted *)header)->weight : sum;
  }
}
/* { dg-final { scan-dump esr {^chosen: } field } } */

__attribute__((noipa)) void columns(const char *records, long n) {
  for (long i = 1; i < n; i++) {
    double sum = 1 / a[i] + 1 / a[i - 1];
    b[i] = mask[i] ? *(const double *)(records + 12 * i) : sum;
  }
}
/* { dg-final { scan-dump esr {only under a condition} columns } } */

__attribute__((noipa)) void rows(const char *lines, long pitch, long h, long w) {
  for (long y = 1; y < h; y++)
    for (long x = 0; x < w; x++) {
      double sum = 1 / a[y * w + x] + 1 / a[(y - 1) * w + x];
      b[y * w + x] = mask[y * w + x] ? ((const double *)(lines + y * pitch))[x] : sum;
    }
}
/* { dg-final { scan-dump esr {^chosen: } rows } } */

int main(void) {
  long page = sysconf(_SC_PAGESIZE);
  char *end = mmap(0, 2 * page, PROT_READ, MAP_PRIVATE | MAP_ANONYMOUS, -1, 0) + page;
  assert(mprotect(end, page, PROT_NONE) == 0);
  field((const int *)end - 3, N);
  for (int i = 0; i < N; i++) mask[i] = i % 2 == 0;
  columns(end - 4 - 12 * (N - 1), N);
  for (int i = 0; i < 2 * N; i++) mask[i] = i < 160;
  rows(end + 4 - 40 * 8 - 4 * 324, 324, 5, 40);
  return 0;
}
