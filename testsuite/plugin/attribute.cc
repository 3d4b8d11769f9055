/* In C++ the attribute works in the standard syntax, on members and on templates. */
/* { dg-options "-fplugin-arg-redelim-only=esr" } */
#include <cmath>

template <typename T> [[gnu::redelim("off")]] void off(int n, const T *a, T *__restrict b) {
  for (int i = 1; i < n; i++) b[i] = std::sin(a[i - 1]) + std::sin(a[i]);
}

struct Filter {
  __attribute__((redelim("no-esr"))) void declared(int n, const double *a, double *__restrict b);
};

void Filter::declared(int n, const double *a, double *__restrict b) {
  for (int i = 1; i < n; i++) b[i] = std::cos(a[i - 1]) + std::cos(a[i]);
}

void caller(int n, const double *__restrict a, double *__restrict b, double *__restrict c) {
  off(n, a, b);
  for (int i = 1; i < n; i++) c[i] = std::atan(a[i - 1]) + std::atan(a[i]);
}

/* { dg-final { scan-remark {attribute.cc:19:.*optimized} } } */
/* { dg-final { scan-remark-not {attribute.cc:(6|14):} } } */
