#!/bin/bash
# ccache reuses an object built with the plugin, until the plugin or its options change.
source "$ROOT/testsuite/install/support/common.sh"
needs ccache
install_privately

export CCACHE_DIR=$PWD/cache
unset CCACHE_DISABLE # DejaGnu sets it.
compile() { ccache "$TARGET_GCC" -O2 -fplugin="$installed" "$@" -c "$examples/smooth.c"; }
misses() { ccache --print-stats | awk '$1 == "cache_miss" { print $2 }'; }

compile -o first.o
compile -o second.o
cmp first.o second.o
[[ $(misses) == 1 ]]

compile -fplugin-arg-redelim-limit=0 -o idle.o
fails cmp first.o idle.o
[[ $(misses) == 2 ]]

printf '\0' >>"$installed"
compile -o third.o
[[ $(misses) == 3 ]]
