#!/bin/bash
# With -fprofile-use, the loop that ran is expanded, its twin that did not is left, and the counts
# of the copies add up.
# shellcheck source=testsuite/lib/script.sh
source "$ROOT/testsuite/lib/script.sh"
native_only

cat >program.c <<'END'
#define LOOP(name) __attribute__((noipa)) int name(int n, int x, int y) { \
  int sum = 0; for (int i = 0; i < n; i++) if (i % 7 > 2) sum += x / y ^ i; return sum; }
LOOP(busy)
LOOP(idle)
int main(int count, char **arguments) {
  int sum = 0;
  for (int i = 0; i < 100; i++) sum += count > 5 ? idle(1000, i, 3) : busy(1000, i, 3);
  __builtin_printf("%d\n", sum);
}
END
"$TARGET_GCC" -O2 -fprofile-generate program.c -o program
./program >expected
"$TARGET_GCC" -O2 -fchecking -fprofile-use -fno-vpt -fno-tree-vectorize -fno-unswitch-loops \
  -fplugin="$PLUGIN" -fplugin-arg-redelim-only=spre \
  -fopt-info-optimized=remarks -fdump-tree-slsr-blocks-details=blocks program.c -o program
./program | cmp - expected
grep -q '^program.c:3:.*redelim-spre' remarks
fails grep '^program.c:4:.*redelim-spre' remarks
fails grep 'Invalid sum' blocks
