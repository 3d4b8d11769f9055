#!/bin/bash
# Plain make names the package that is missing.
source "$ROOT/testsuite/lib/script.sh"

cp -r "$ROOT"/{Makefile,plugin} .

fails make TARGET_GCC=gcc-99 2>log
grep 'install the package gcc-99,' log
fails make TARGET_GCC=s390x-linux-gnu-gcc-99 2>log
grep 'install the package gcc-99-s390x-linux-gnu,' log

# GCC answers with the bare name when it has no plugin folder.
cat >gcc <<END
#!/bin/sh
if [ "\$1" = -print-file-name=plugin ]; then echo plugin; else exec $TARGET_GCC "\$@"; fi
END
chmod +x gcc
fails make TARGET_GCC="$PWD/gcc" 2>log
grep -E 'install the package gcc-[0-9]+-plugin-dev' log

fails make CPPFLAGS=-nostdinc 2>log
grep 'install the package libgmp-dev' log
