#!/bin/bash
# make install and the Debian package both make the short names work for every language.
source "$ROOT/testsuite/install/support/common.sh"
needs unshare dpkg-deb "$TARGET_GXX" "$TARGET_GFORTRAN"

# The installation is real, but lands in overlays that only this test sees.
if [[ ${1:-} != inside ]]; then
  unshare --mount true || skip "needs the privilege to make a mount namespace"
  exec unshare --mount bash "$0" inside
fi
mkdir layers
mount -t tmpfs layers layers || skip "cannot mount"
for folder in /usr /var/lib/dpkg; do
  mkdir -p "layers/upper$folder" "layers/work$folder"
  mount -t overlay overlay "$folder" \
    -o "lowerdir=$folder,upperdir=$PWD/layers/upper$folder,workdir=$PWD/layers/work$folder" ||
    skip "cannot mount an overlay"
done

names=(redelim)
if [[ $TARGET_GCC == gcc ]]; then names+=(redelim.so); fi

check_short_names() {
  local name
  for name in "${names[@]}"; do
    check_flag -fplugin="$name"
    "$TARGET_GXX" -O2 -fplugin="$name" -fopt-info -Drestrict=__restrict -x c++ "$examples"/*.c \
      -o smooth 2>remarks
    check_example remarks ./smooth
    "$TARGET_GFORTRAN" -O2 -fplugin="$name" -fopt-info "$ROOT/testsuite/install/support/smooth.f90" \
      -o smooth 2>remarks
    grep 'optimized: *redelim' remarks
    ./smooth
  done
}

check_absent() {
  local name
  for name in "${names[@]}"; do fails "$TARGET_GCC" -fplugin="$name" -c "$examples/smooth.c"; done
}

make_checkout install
check_short_names
make_checkout uninstall
check_absent

make_checkout deb PACKAGE_DIR="$PWD"
dpkg-deb --field ./*.deb Depends | grep -E '^gcc-[0-9]+ \(= '
package=$(dpkg-deb --field ./*.deb Package)
dpkg --log=dpkg.log --no-triggers --install ./*.deb
check_short_names
dpkg --log=dpkg.log --no-triggers --purge "$package"
check_absent
