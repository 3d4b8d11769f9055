#!/bin/bash
# Ten times the function takes about ten times the visits, states and queried blocks.
# shellcheck source=testsuite/lib/script.sh
source "$ROOT/testsuite/lib/script.sh"

generate() {
  echo 'volatile unsigned sink; unsigned cells[1000];'
  echo 'void f(unsigned a, unsigned b, int n, const float *p) { while (n--) {'
  for ((i = 0; i < $1; i++)); do
    echo "if (p[$i] > 0) sink = (a + $i) / b; else cells[$i] = (a + $i) / b;"
    echo "a ^= (a + $i) / b;"
  done
  echo '} }'
}

# Prints the three measures for a loop of $1 branches, all of whose last divisions must go.
work() {
  generate "$1" >"size$1.c"
  "$TARGET_GCC" -O1 -S -fno-tree-fre -fno-tree-dominator-opts -fno-tree-loop-optimize \
    "-fplugin=$PLUGIN" -fplugin-arg-redelim-{only=vn,dump=vn,force} "size$1.c"
  (($(grep -c '^removed .* / .*every path' "size$1".c.*.redelim-vn) == $1))
  awk '/^numbered/ { print $5, $11 } /queries of availability/ { print $6 }' \
    "size$1".c.*.redelim-vn | xargs >"work$1"
}

work 60
work 600
read -ra small <work60
read -ra large <work600
for i in 0 1 2; do ((small[i] > 0 && large[i] <= 13 * small[i])); done
