/* Stores to a local are kept if a later load may see them, whatever type the local was given. */
/* { dg-do run } */
/* { dg-options "-fplugin-arg-redelim-only=esr,reassoc -fplugin-arg-redelim-force" } */
#include <new>

enum { N = 200 };
double in[N + 1], out[N];
void *volatile place;

extern "C" __attribute__((noipa)) double last_input(int n) {
  long storage = 0;
  place = &storage;
  double *kept = static_cast<double *>(place);
  for (int i = 0; i < n; i++) {
    new (&storage) double(in[i]);
    out[i] = 1 / in[i] + 1 / in[i + 1];
  }
  return *__builtin_launder(kept);
}
/* { dg-final { scan-dump esr {refused: it stores to one place} last_input } } */

int main() {
  for (int i = 0; i <= N; i++) in[i] = i + 1;
  return last_input(N) != N;
}
