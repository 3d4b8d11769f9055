/* Heat conduction with harmonic-mean coefficients, through a C++ grid view. */
#include <cstddef>

extern "C" {
#include "kernel.h"
}

struct Grid {
  double *data;
  std::size_t rows, columns;
  double &operator()(std::size_t r, std::size_t c) const { return data[r * columns + c]; }
};

static double harmonic(double a, double b) { return 2 * a * b / (a + b); }

KERNEL void conduct(const Grid &k, const Grid &t, Grid &next) {
  for (std::size_t r = 1; r + 1 < t.rows; r++)
    for (std::size_t c = 1; c + 1 < t.columns; c++) {
      double west = harmonic(k(r, c - 1), k(r, c)) * (t(r, c) - t(r, c - 1));
      double east = harmonic(k(r, c), k(r, c + 1)) * (t(r, c + 1) - t(r, c));
      double north = harmonic(k(r - 1, c), k(r, c)) * (t(r, c) - t(r - 1, c));
      double south = harmonic(k(r, c), k(r + 1, c)) * (t(r + 1, c) - t(r, c));
      next(r, c) = t(r, c) + 0.1 * (east - west + south - north);
    }
}

const enum element kernel_element = F64;
void kernel_run(void *const in[], void *const out[]) {
  std::size_t n = N2;
  Grid k{static_cast<double *>(in[0]), n, n}, t{static_cast<double *>(in[1]), n, n},
      next{static_cast<double *>(out[0]), n, n};
  conduct(k, t, next);
}
