#!/bin/bash
# The plain make example uses the plugin, through LTO too, and rebuilds when the plugin changes.
source "$ROOT/testsuite/install/support/common.sh"
needs pkg-config
install_privately

cp "$examples"/* .
export CFLAGS=$example_flags LDFLAGS=$example_flags
make -j2 -f plain.mk &>log
check_example log ./smooth
check_rebuild smooth.o make -f plain.mk
