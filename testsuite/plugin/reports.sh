#!/bin/bash
# Remarks reach the optimization record, and each pass has a row in the time report.
source "$ROOT/testsuite/lib/script.sh"

"$TARGET_GCC" -O2 -fplugin="$PLUGIN" -fsave-optimization-record -ftime-report \
  -S "$ROOT/docs/examples/smooth.c" 2>report
gzip -dc ./*.opt-record.json.gz >record
grep -q '"message": \["redelim-esr: ' record
grep 'redelim-esr' report
