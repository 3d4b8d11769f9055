#!/bin/bash
# The CMake example uses the plugin, through LTO too, and rebuilds when the plugin changes.
source "$ROOT/testsuite/install/support/common.sh"
needs cmake
install_privately

cmake -S "$examples" -B out -DCMAKE_PREFIX_PATH="$prefix" -DCMAKE_C_FLAGS="$example_flags"
cmake --build out -j2 &>log
check_example log out/smooth
check_rebuild out/CMakeFiles/smooth.dir/smooth.c.o cmake --build out

# A compiler that has no plugin of its own is told so when configuring.
mv "${installed%/*}" "$prefix/lib/redelim/another-compiler"
fails cmake -S "$examples" -B other -DCMAKE_PREFIX_PATH="$prefix" 2>log
grep 'redelim is not installed for GCC' log
