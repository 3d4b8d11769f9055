#!/bin/bash
# Queries visit about ten times as many blocks in a function ten times the size.
set -euo pipefail

# Every load may be found in every earlier diamond, and is seldom there.
generate() {
  echo 'unsigned f(const unsigned *a, const char *c, unsigned k, long n) { unsigned s = 0;'
  echo 'for (long i = 1; i < n; i++) {'
  for ((d = 0; d < $1; d++)); do
    echo "if (c[$d]) s = s * 3 + a[i + $((d % 7))] / k;"
  done
  echo '} return s; }'
}

visits() {
  generate "$1" >case.c
  "$TARGET_GCC" -O1 -fchecking -fplugin="$PLUGIN" -fplugin-arg-redelim-only=pre,presr \
    -fplugin-arg-redelim-force -fplugin-arg-redelim-dump=pre,presr -c case.c
  awk '/blocks visited/ { sum += $5 + $8 } END { print sum + 0 }' case.c.*redelim-pre*
}

small=$(visits 60)
large=$(visits 600)
echo "$small blocks, then $large"
((small > 0 && large <= 13 * small))
