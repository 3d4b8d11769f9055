#!/bin/bash
# The Autotools example uses the plugin, through LTO too, and rebuilds when the plugin changes.
source "$ROOT/testsuite/install/support/common.sh"
needs autoreconf automake pkg-config
install_privately

cp "$examples"/* .
autoreconf --install
./configure CFLAGS="$example_flags"
make -j2 &>log
check_example log ./smooth
check_rebuild smooth.o make
