#!/bin/bash
# The counters of -fprofile-generate look like totals in memory, but must not be reached through a
# pointer: the counts have to be those of plain GCC.
# shellcheck source=testsuite/lib/script.sh
source "$ROOT/testsuite/lib/script.sh"
native_only

cat >program.c <<'END'
__attribute__((noipa)) void masked(unsigned n, double *a, double *b, double *out) {
  for (unsigned x = 2; x < n; x++)
    if (a[x] * b[x] == b[x]) {
      double sum = 1;
      for (int d = -1; d <= 1; d++)
        if (a[x + d] * b[x + d] == b[x + d]) sum += a[x + d - 1] + b[x + d];
      out[x] = sum;
    }
}

int main(void) {
  static double a[100], b[100], out[100];
  for (int i = 0; i < 100; i++) a[i] = i * i % 7 < 2, b[i] = 2;
  masked(99, a, b, out);
  return 0;
}
END

# The first twelve bytes hold the time of the build.
counts() {
  rm -f ./*.gcda
  "$TARGET_GCC" -O3 -ffast-math -fprofile-generate "$@" program.c -o program
  ./program
  tail -c +13 program.gcda | od -An -v -tu4
}

counts >plain
counts -fplugin="$PLUGIN" -fplugin-arg-redelim-force -fchecking >changed
diff plain changed
