#!/bin/bash
# Remarks quote the source however it was saved, and do without it when it cannot be read.
source "$ROOT/testsuite/lib/script.sh"

mkdir 'two words'
cat >plain.c <<'END'
#define AT(k) length[k]
void by_name(int *länge, const char *same, long n) {
	for (long i = 0; i < n; i++) /* ü */ länge[i] = same[i] ? länge[i - 1] * 3 + 1 : 0;
}
void by_macro(int *length, const char *same, long n) {
	for (long i = 0; i < n; i++)
		AT(i) = same[i] ? AT(i - 1) * 5 + 1 : 0; // The comment is left out.
}
END
remarks() { "$TARGET_GCC" -O2 -fplugin="$PLUGIN" -fplugin-arg-redelim-only=presr -fopt-info -S "$@" 2>&1; }

{ printf '\xef\xbb\xbf' && sed 's| //.*||; s/$/\r/' plain.c; } >'two words/windows.c'
for file in plain.c 'two words/windows.c'; do
  remarks "$file" >log
  grep -F 'presr: länge[i - 1] is reused' log
  grep -F "presr: a load in 'AT(i) = same[i] ? AT(i - 1) * 5 + 1 : 0;' is reused" log
done

remarks -xc - -o piped.s <plain.c >log
grep -F 'presr: a load is reused' log
