#!/bin/bash
# Remarks reach the optimization record, and each pass has a row in the time report.
source "$ROOT/testsuite/lib/script.sh"

"$TARGET_GCC" -O2 -fplugin="$PLUGIN" -fsave-optimization-record -ftime-report \
  -S "$ROOT/docs/examples/smooth.c" 2>report
gzip -dc ./*.opt-record.json.gz >record
grep -q '"message": \["redelim-esr: ' record
grep 'redelim-esr' report

# A pass with two places in the pipeline still has one dump and one row, whichever a function takes.
cat >two.c <<'END'
int straight(int a, int b) { return a / b; }
void looping(int n, int *a) { for (int i = 1; i < n; i++) a[i] /= a[i - 1]; }
END
for dump in -fplugin-arg-redelim-dump=pre -fdump-tree-all; do
  rm -f two.c.*
  "$TARGET_GCC" -O2 -fplugin="$PLUGIN" $dump -ftime-report -S two.c 2>report
  dumps=(two.c.*.redelim-pre)
  ((${#dumps[@]} == 1))
  grep '^;; Function straight' "${dumps[0]}"
  grep '^;; Function looping' "${dumps[0]}"
  [[ $(grep -c 'redelim-pre ' report) == 1 ]]
done
