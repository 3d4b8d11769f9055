#!/bin/bash
# A bad option is an error that lists the choices and suggests the nearest.
source "$ROOT/testsuite/lib/script.sh"

# rejects OPTION MESSAGE
rejects() {
  fails "$TARGET_GCC" -fplugin="$PLUGIN" "-fplugin-arg-redelim-$1" -S -x c /dev/null 2>log
  grep -E "error: -fplugin-arg-redelim-.*: $2" log
}

rejects onyl=esr "unknown option 'onyl'; did you mean 'only'\? Choose from only, disable, function, dump"
rejects xyzzy "unknown option 'xyzzy'; choose from only, .*glia-mode"
rejects only=esr,gila "unknown pass 'gila'; did you mean 'glia'\? Choose from .*esr.* or all"
rejects disable "expected a list of passes: .*glia"
rejects "dump= , " "expected a list of passes"
for value in "" =smooth =:off; do rejects "function$value" "expected NAMES:WORDS"; done
rejects function=smooth: "expected a string of the words on, off"
rejects function=smooth:no-ers "unknown word 'no-ers'; did you mean 'no-esr'"
rejects function=Filter::run:off "give each name without its class"
rejects force=0 "this option takes no value"
for number in "" -1 1x 1.5 1,2 4294967296 99999999999999999999; do
  rejects "limit=$number" "expected a whole number from 0 to 2147483647"
done
rejects glia-ways=0 "expected a whole number from 1 to"
rejects glia-mode=lmc "unknown value 'lmc'; did you mean 'lcm'\?"
rejects glia-mode "expected one of lcm"

# Every bad option is reported, not just the first.
fails "$TARGET_GCC" -fplugin="$PLUGIN" -fplugin-arg-redelim-{one,two} -S -x c /dev/null 2>log
[[ $(grep -c 'unknown option' log) == 2 ]]
