#!/bin/bash
# The summary counts transformations and lists the hottest remarks first.
source "$ROOT/testsuite/lib/script.sh"

cat >test.c <<'END'
#include <math.h>
void once(int n, const double *restrict a, double *restrict b) {
  for (int i = 1; i < n; i++) b[i] = sin(a[i - 1]) + sin(a[i]);
}
void often(int m, int n, const double *restrict a, double *restrict b) {
  for (int j = 0; j < m; j++, a += n, b += n)
    for (int i = 1; i < n; i++) b[i] = cos(a[i - 1]) + cos(a[i]);
}
END
compile() { "$TARGET_GCC" -O2 -fplugin="$PLUGIN" -fplugin-arg-redelim-only=esr "$@"; }

compile -fplugin-arg-redelim-summary -S test.c -o with.s 2>log
grep -x 'redelim: 2 transformations in test.c (esr 2)' log
grep -A1 'Changes, hottest first' log | grep 'test.c:7: esr: '
grep 'test.c:3: esr: ' log

compile -S test.c -o without.s 2>log
[[ ! -s log ]]
cmp with.s without.s

compile -fplugin-arg-redelim-summary=1 -S test.c 2>log
fails grep test.c:3 log
grep -E '^    and [0-9]+ more' log

compile -fplugin-arg-redelim-{summary,limit=1} -S test.c 2>log
grep -x 'redelim: 1 transformation in test.c (esr 1)' log

compile -fplugin-arg-redelim-summary -O0 -S test.c 2>log
grep -x 'redelim: no pass runs at -O0 or -Og; compile test.c with -O2' log

# With -flto there is one summary, when linking.
compile -fplugin-arg-redelim-summary -flto -fPIC -c test.c 2>log
[[ ! -s log ]]
compile -fplugin-arg-redelim-summary -flto -shared test.o 2>log
grep '^redelim: 2 transformations' log
