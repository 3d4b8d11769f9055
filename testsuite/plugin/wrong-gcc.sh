#!/bin/bash
# Another GCC can load the plugin far enough to be told how the two differ.
source "$ROOT/testsuite/lib/script.sh"

# Changing the plugin's own record of its compiler stands in for an upgrade of GCC.
version=$("$TARGET_GCC" -dumpfullversion)
sed "s/\x00$version\x00/\x00${version%?}x\x00/; s/ --prefix=/ --PREFIX=/" "$PLUGIN" >redelim.so
fails "$TARGET_GCC" -fplugin=./redelim.so -S -x c /dev/null 2>log
grep 'error: redelim was built for another GCC' log
grep -F "version: built for \"${version%?}x\", loaded by \"$version\"" log
grep -E 'configuration: built for "--PREFIX=[^ ]*", loaded by "--prefix=[^ ]*"$' log
grep -F "make install TARGET_GCC=$TARGET_GCC" log
fails grep 'date stamp' log

for other in gcc gcc-11 gcc-12 aarch64-linux-gnu-gcc; do
  command -v $other || continue
  [[ $($other -print-prog-name=cc1) != "$("$TARGET_GCC" -print-prog-name=cc1)" ]] || continue
  fails $other -fplugin="$PLUGIN" -S -x c /dev/null 2>log
  grep -F "make install TARGET_GCC=$other" log
done
