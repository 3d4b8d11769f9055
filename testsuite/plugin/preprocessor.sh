#!/bin/bash
# The macro and the dependency on the plugin appear however the preprocessor is run.
source "$ROOT/testsuite/lib/script.sh"

compile() { "$TARGET_GCC" -fplugin="$PLUGIN" "$@"; }

cat >test.c <<'END'
_Static_assert(__LINE__ == 1, "");
#if !defined __REDELIM__ || !__has_attribute(redelim)
#error
#endif
END
for flags in -c -E -g3 -save-temps -dD; do compile -S -Wall -Werror $flags test.c -o test.out; done
fails "$TARGET_GCC" -S test.c

IFS=. read -r major minor patch < <(compile -v -S test.c 2>&1 | sed -n 's/^ *redelim: //p')
compile -dM -E test.c >macros
grep -x "#define __REDELIM__ $((major * 10000 + minor * 100 + patch))" macros

compile -c -MMD -MP test.c
grep -xF "${PLUGIN// /\\ }:" test.d
LD_LIBRARY_PATH=${PLUGIN%/*} "$TARGET_GCC" -fplugin=redelim.so -M test.c >searched.d
grep -F "${PLUGIN// /\\ }" searched.d
