/* Perona-Malik diffusion on a template over std::vector. */
#include <algorithm>
#include <cstddef>
#include <vector>

extern "C" {
#include "kernel.h"
}

template <typename T> struct Field {
  std::vector<T> cells;
  int width, height;
  T &at(int x, int y) { return cells[static_cast<std::size_t>(y) * width + x]; }
  T at(int x, int y) const { return cells[static_cast<std::size_t>(y) * width + x]; }
};

template <typename T> static T flow(T difference) {
  return difference / (1 + difference * difference);
}

template <typename T> KERNEL void diffuse(const Field<T> &u, Field<T> &next) {
  for (int y = 1; y < u.height - 1; y++)
    for (int x = 1; x < u.width - 1; x++) {
      T here = u.at(x, y);
      next.at(x, y) = here + T(0.2) * (flow(u.at(x + 1, y) - here) + flow(u.at(x - 1, y) - here) +
                                       flow(u.at(x, y + 1) - here) + flow(u.at(x, y - 1) - here));
    }
}

const enum element kernel_element = F64;
void kernel_run(void *const in[], void *const out[]) {
  const int n = N2;
  const auto *cells = static_cast<double *>(in[0]);
  static const Field<double> u{{cells, cells + static_cast<std::ptrdiff_t>(n) * n}, n, n};
  static Field<double> next = u;
  diffuse(u, next);
  std::copy_n(next.cells.begin(), 4 * n, static_cast<double *>(out[0]));
}
