# shellcheck shell=bash
# Building and timing kernels, for race and demo. The caller sets `flags`.

benchmarks=$(cd "$(dirname "${BASH_SOURCE[0]}")" && pwd)
PLUGIN=$(realpath -e "${PLUGIN:-$benchmarks/../../redelim.so}")
TARGET_GCC=${TARGET_GCC:-gcc}
read -ra plugin_flags <<<"${PLUGIN_ARGS:-}"
plugin_flags=("-fplugin=$PLUGIN" "${plugin_flags[@]}")
read -ra timer_prefix <<<"${TIMER_PREFIX:-}"
declare -a flags

work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT
"$TARGET_GCC" -O2 "$benchmarks/race.c" -o "$work/race" -ldl -lm

# build NAME SOURCE COMPILER [FLAG...] makes $work/NAME.so.
build() {
  local name=$1 source=$2 compiler=$3
  shift 3
  "$compiler" "${flags[@]}" "$@" -shared -fPIC -Wl,-Bsymbolic -I"$benchmarks" "$source" \
    -o "$work/$name.so" -lm
}

# build_with_gcc NAME SOURCE [FLAG...] picks the driver for SOURCE's language.
build_with_gcc() {
  local name=$1 source=$2 before=${TARGET_GCC%gcc*} after=${TARGET_GCC##*gcc}
  shift 2
  case $source in
    *.cc) build "$name" "$source" "${before}g++$after" "$@" ;;
    *.f90) build "$name" "$source" "${before}gfortran$after" -J"$work" "$@" ;;
    *) build "$name" "$source" "$TARGET_GCC" "$@" ;;
  esac
}

# Results must match GCC's bit for bit, unless the flags allow contraction or reassociation.
readonly rounding_tolerance=1e-12
tolerance_for_flags() {
  if [[ ${flags[*]} =~ march|fast|assoc || $(uname -m) != x86_64 ]]; then
    echo $rounding_tolerance
  else
    echo 0
  fi
}

# time_against_gcc NAME TOLERANCE prints the speed-up and both times; it fails on a wrong result.
time_against_gcc() {
  "${timer_prefix[@]}" "$work/race" "$2" "$work/gcc.so" "$work/$1.so"
}
