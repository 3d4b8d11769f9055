#!/bin/bash
# Fortran has no dependency files, yet CMake rebuilds it when the plugin changes.
source "$ROOT/testsuite/install/support/common.sh"
needs cmake "$TARGET_GFORTRAN"
install_privately

cat >CMakeLists.txt <<END
cmake_minimum_required(VERSION 3.18)
project(smooth Fortran)
find_package(redelim REQUIRED)
add_executable(smooth "$ROOT/testsuite/install/support/smooth.f90")
target_link_libraries(smooth PRIVATE redelim::redelim)
END
FC=$TARGET_GFORTRAN FFLAGS="-O2 -fopt-info" cmake -B out -DCMAKE_PREFIX_PATH="$prefix"
cmake --build out &>log
grep 'optimized: *redelim' log
out/smooth
check_rebuild "$(find out -name smooth.f90.o)" cmake --build out
