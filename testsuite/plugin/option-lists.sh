#!/bin/bash
# Lists of passes tolerate case, spaces and repetition, and choose the passes they name.
source "$ROOT/testsuite/lib/script.sh"

# runs "PASS..." OPTION...: exactly these passes write a dump.
runs() {
  local expected=$1
  shift
  rm -f ./*redelim-*
  "$TARGET_GCC" -O2 -fplugin="$PLUGIN" "${@/#/-fplugin-arg-redelim-}" -S "$ROOT/docs/examples/smooth.c"
  [[ $(find . -name '*redelim-*' | sed 's/.*redelim-//; s/[0-9]*$//' | sort -u | xargs) == "$expected" ]]
}

runs "esr glia osr pre presr reassoc spre vn" dump=all
runs "esr glia" dump=ALL "only= Esr ,,GLIA esr,"
runs "esr glia" dump=all only=esr only=glia
runs "glia" dump=esr dump=glia disable=esr
runs "glia" dump=all disable=esr only=esr,glia
runs "" dump=all disable=all
runs "glia" dump=glia "glia-mode= LCM"
