#!/bin/bash
# The Meson example uses the plugin, through LTO too, and rebuilds when the plugin changes.
source "$ROOT/testsuite/install/support/common.sh"
needs meson ninja pkg-config
install_privately

CFLAGS=$example_flags meson setup out "$examples"
meson compile -C out &>log
check_example log out/smooth
check_rebuild out/smooth.p/smooth.c.o meson compile -C out
