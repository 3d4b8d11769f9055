#!/bin/bash
# The help option, gcc -v --help and the manual all describe every pass and option.
source "$ROOT/testsuite/lib/script.sh"

"$TARGET_GCC" -fplugin="$PLUGIN" -fplugin-arg-redelim-help -fsyntax-only -x c /dev/null >option
"$TARGET_GCC" -fplugin="$PLUGIN" -v --help &>verbose
for pass in vn reassoc pre presr spre esr osr glia; do grep -x "  $pass" option; done
grep -e '-spre-k=N' option
while read -r line; do grep -qF -e "$line" verbose; done <option

"$ROOT/plugin/packaging/current-options" >options.md
diff "$ROOT/docs/options.md" options.md || {
  echo "docs/options.md is out of date: run 'make docs'."
  exit 1
}
