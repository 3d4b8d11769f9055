/* Views, vectors, templates, lambdas and iterators, whose fields the loop reloads. */
/* { dg-do run } */
/* { dg-options "-fplugin-arg-redelim-only=esr,reassoc -fplugin-arg-redelim-force -fplugin-arg-redelim-esr-stack=4096" } */
/* { dg-flag-sets "-fplugin-arg-redelim-esr-carrier=scalars" "-fplugin-arg-redelim-esr-carrier=rows" } */
#include <vector>

#include "support/trials.h"

template <class T> struct view {
  T *data;
  int height, width;
  T &operator()(int y, int x) const { return data[y * width + x]; }
};

struct grid {
  std::vector<int> cells;
  std::size_t height, width;
  int &at(std::size_t y, std::size_t x) { return cells[y * width + x]; }
};

template <int Radius, class T, class F>
inline void filter(const view<T> &in, const view<T> &out, F weigh) {
  for (int y = Radius; y < in.height - Radius; y++)
    for (int x = Radius; x < in.width - Radius; x++) {
      T sum = 0;
      for (int j = -Radius; j <= Radius; j++)
        for (int i = -Radius; i <= Radius; i++) sum += weigh(in(y + j, x + i));
      out(y, x) = sum;
    }
}

KERNEL void templates(const view<float> &in, const view<float> &out, float k) {
  filter<1>(in, out, [&](float value) { return k / value; });
}
/* { dg-final { scan-dump esr {^chosen: } templates } } */

KERNEL void members(grid &in, grid &out) {
  for (std::size_t y = 1; y < in.height; y++)
    for (std::size_t x = 1; x < in.width; x++)
      out.at(y, x) = 99 / in.at(y, x) + 99 / in.at(y, x - 1) + 99 / in.at(y - 1, x);
}
/* { dg-final { scan-dump esr {^chosen: } members } } */

KERNEL void vectors(const std::vector<int> &a, std::vector<int> &b) {
  for (std::size_t i = 1; i < a.size(); i++) b[i] = 99 / a[i] + 99 / a[i - 1];
}
/* { dg-final { scan-dump esr {^chosen: } vectors } } */

KERNEL void iterators(const std::vector<int> &a, std::vector<int> &b) {
  auto out = b.begin();
  for (auto in = a.begin() + 1; in != a.end(); ++in) *out++ = 99 / in[0] + 99 / in[-1];
}
/* { dg-final { scan-dump esr {^chosen: } iterators } } */

KERNEL void nested_vectors(const std::vector<std::vector<int>> &a,
                           std::vector<std::vector<int>> &b) {
  for (std::size_t y = 1; y < a.size(); y++)
    for (std::size_t x = 1; x < a[y].size(); x++)
      b[y][x] = 99 / a[y][x] + 99 / a[y][x - 1] + a[y - 1][x];
}
/* { dg-final { scan-dump esr {^chosen: } nested_vectors } } */

PLAIN static void try_vectors(int h, int w) {
  int *numbers = ints(h * w + 1);
  grid in = {{numbers, numbers + h * w + 1}, std::size_t(h), std::size_t(w)}, out = in;
  for (int kernel = 0; kernel < 3; kernel++) {
    if (kernel == 0) members(in, out);
    if (kernel == 1) vectors(in.cells, out.cells);
    if (kernel == 2) iterators(in.cells, out.cells);
    record(out.cells.data(), out.cells.size() * sizeof(int));
  }
  std::vector<std::vector<int>> a(h), b(h);
  for (int y = 0; y < h; y++) b[y] = a[y] = {numbers + y * w, numbers + y * w + w};
  nested_vectors(a, b);
  for (const auto &row : b) record(row.data(), row.size() * sizeof(int));
}

int main() {
  TRIALS(templates({floats(h * w), h, w}, {floats(h * w), h, w}, 3))
  TRIALS(view<float> both = {floats(h * w), h, w}; templates(both, both, 3))
  TRIALS(try_vectors(h, w))
  return 0;
}

/* { dg-final { same-output-as-gcc } } */
