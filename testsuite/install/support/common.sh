# shellcheck shell=bash
# Steps that the installation and build-system tests share. They run in an empty folder.
source "$ROOT/testsuite/lib/script.sh"

examples=$ROOT/docs/examples
prefix="$PWD/my prefix"
native_only

# make_checkout ARGUMENT... runs the checkout's make, which must not rebuild the plugin under test
# for the flags of this environment: other tests are using it.
make_checkout() {
  make -C "$ROOT" --old-file="${PLUGIN#"$ROOT"/}" "$@"
}

# install_privately installs under $prefix and points pkg-config there.
install_privately() {
  make_checkout install PREFIX="$prefix"
  installed=$(echo "$prefix"/lib/redelim/*/redelim.so)
  export PKG_CONFIG_PATH=$prefix/lib/pkgconfig:${installed%/*}
}

# check_example LOG PROGRAM: the plugin acted on the example's loop, and the answer is right.
check_example() {
  grep -E 'smooth\.c:[0-9:]+ optimized: +redelim' "$1"
  [[ $("$2") == "$("$TARGET_GCC" "$examples"/*.c -o plain -lm && ./plain)" ]]
}

# check_flag FLAG builds and runs the example with it.
check_flag() {
  "$TARGET_GCC" -O2 "$1" -fopt-info "$examples"/*.c -o smooth -lm 2>remarks
  check_example remarks ./smooth
}

# check_rebuild OBJECT COMMAND...: the command rebuilds OBJECT once the plugin changes, and only then.
check_rebuild() {
  local object=$1 before
  shift
  before=$(stat -c %y "$object")
  "$@"
  [[ $(stat -c %y "$object") == "$before" ]]
  sleep 1 # Some file systems and tools count in whole seconds.
  printf '\0' >>"$installed"
  "$@"
  [[ $(stat -c %y "$object") != "$before" ]]
}

# With -flto, remarks appear only if the link line has the plugin too.
export CC=$TARGET_GCC
example_flags="-O2 -flto -fopt-info"
export example_flags
