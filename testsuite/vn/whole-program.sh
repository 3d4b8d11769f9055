#!/bin/bash
# Under -flto, a summary from another file shows that a call spares what was loaded before it.
# shellcheck source=testsuite/lib/script.sh
source "$ROOT/testsuite/lib/script.sh"
native_only

echo '__attribute__((noinline, noclone)) void clear(int *p) { p[1] = 0; }' >clear.c
cat >main.c <<'END'
void clear(int *p);
__attribute__((noipa)) int twice(int *p) {
  int before = p[0];
  clear(p);
  return before + p[0];
}
int main(void) {
  int cells[2] = {21, 1};
  return twice(cells) != 42 || cells[1];
}
END

remarks() {
  "$TARGET_GCC" -O2 -fchecking -fno-tree-fre -fno-tree-pre -fno-code-hoisting \
    -fno-tree-dominator-opts "-fplugin=$PLUGIN" -fplugin-arg-redelim-only=vn \
    -fopt-info-optimized "$@" main.c clear.c -o program 2>remarks.txt
  ./program
}

remarks
fails grep -q 'redelim-vn: the load' remarks.txt
remarks -flto
grep -q 'redelim-vn: the load' remarks.txt
