#!/bin/bash
# The paper's Corollary 1, on random acyclic programs: forced and within budget, no path evaluates
# the same term twice. SEED and FUNCTIONS choose other programs.
# shellcheck source=testsuite/lib/script.sh
source "$ROOT/testsuite/lib/script.sh"
native_only

support=$ROOT/testsuite/spre/support
seed=${SEED:-1}
echo "seed $seed"
"$TARGET_GCC" -I"$ROOT" "$support/random-programs.c" -o random-programs
./random-programs "$seed" "${FUNCTIONS:-200}" >programs.c
"$TARGET_GCC" -O2 -c "$support/all-paths.c"

"$TARGET_GCC" -O2 -I"$support" programs.c all-paths.o -o plain
read -r expected plain_repeats < <(./plain 2>/dev/null)
((plain_repeats > 0))

# With GCC's own PRE and without, so that no result is owed to it.
for pre in -ftree-pre "-fno-tree-pre -fno-code-hoisting"; do
  read -ra flags <<<"$pre"
  "$TARGET_GCC" -O2 -fchecking "${flags[@]}" -I"$support" -fplugin="$PLUGIN" \
    -fplugin-arg-redelim-only=spre -fplugin-arg-redelim-force -fplugin-arg-redelim-spre-growth=2000 \
    -fopt-info-missed=missed.txt programs.c all-paths.o -o expanded
  fails grep redelim missed.txt
  read -r checksum repeats < <(./expanded)
  [[ $checksum == "$expected" ]]
  ((repeats == 0))
done
