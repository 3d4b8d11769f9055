#!/bin/bash
# A staged installation works where it stands, and uninstalling leaves no file behind.
source "$ROOT/testsuite/install/support/common.sh"

make_checkout install DESTDIR="$PWD/stage"
check_flag -fplugin="$PWD/stage$("$TARGET_GCC" -print-file-name=plugin)/redelim.so"
[[ -z $(find stage -xtype l) ]]
fails grep -r "$PWD" stage --include=*.pc --include=*.cmake

if command -v groff; then
  groff -man -ww -Tascii -P-cbou stage/usr/local/share/man/man7/redelim.7 >manual 2>warnings
  [[ ! -s warnings ]]
  grep -e '-fplugin-arg-redelim-only=' manual
fi

make_checkout uninstall DESTDIR="$PWD/stage"
[[ -z $(find stage ! -type d) ]]

# A prefix of one's own needs no privileges: nothing is written outside it.
make_checkout install DESTDIR="$PWD/private" PREFIX="/opt/two words"
[[ $(ls private) == opt ]]
make_checkout uninstall DESTDIR="$PWD/private" PREFIX="/opt/two words"
[[ -z $(find private ! -type d) ]]
