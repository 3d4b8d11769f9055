#!/bin/bash
# A clone makes a source archive, and the archive builds a working plugin.
source "$ROOT/testsuite/install/support/common.sh"

source=$ROOT
if [[ -e $ROOT/.git ]]; then
  git clone --quiet --depth 1 "file://$ROOT" clone
  source=clone
fi
make -C "$source" dist PACKAGE_DIR="$PWD"
mkdir unpacked
tar -xzf redelim-*.tar.gz -C unpacked --strip-components=1
if [[ $source == clone ]]; then diff -r --exclude=.git --exclude=build clone unpacked; fi

make -C unpacked CFLAGS=-O0 CXXFLAGS=-O0
check_flag -fplugin=unpacked/redelim.so
