#!/bin/sh
# Adds the C library, the headers, the Fortran modules and their package files to a
# distribution whose jars are already in DIST/lib. It reads CC, CFLAGS and JAVA_HOME.
set -eu

[ $# -eq 1 ] || { echo "usage: native/build.sh DIST" >&2; exit 2; }
here=$(cd "$(dirname "$0")" && pwd)
dist=$(cd "$1" && pwd)
compiler=${CC:-cc}

skip() {
  echo "Thalweg is built without its C, Fortran and Python interfaces: $1." >&2
  exit 0
}

[ "$(uname -s)" = Linux ] || skip "they need Linux"
command -v "${compiler%% *}" > /dev/null || skip "there is no C compiler '$compiler' (install gcc, or set CC)"
jdk=${JAVA_HOME:-$(dirname "$(dirname "$(readlink -f "$(command -v javac)")")")}
[ -f "$jdk/include/jni.h" ] || skip "the JDK in $jdk has no include/jni.h"

mkdir -p "$dist/include" "$dist/lib/pkgconfig" "$dist/lib/cmake/Thalweg"

# With "nodelete" the library outlives dlclose, as the Java that it starts must.
# shellcheck disable=SC2086 # CC and CFLAGS may hold several words.
$compiler -std=gnu11 -D_GNU_SOURCE -O2 -Wall -Wextra -ffp-contract=off ${CFLAGS:-} -shared -fPIC \
  -I"$here/c/include" -isystem "$jdk/include" -isystem "$jdk/include/linux" "$here"/c/src/*.c \
  -Wl,-soname,libthalweg.so -Wl,-z,nodelete -Wl,-z,defs \
  -Xlinker --version-script="$here/c/src/exports.map" \
  -pthread -ldl -lm -o "$dist/lib/libthalweg.so"

cp "$here"/c/include/*.h "$here"/fortran/*.f90 "$dist/include"
version=$(sed -n 's|^ *<version>\([0-9].*\)</version>|\1|p' "$here/pom.xml" | head -n 1)
sed "s/@VERSION@/$version/" "$here/c/package/thalweg.pc" > "$dist/lib/pkgconfig/thalweg.pc"
for file in ThalwegConfig.cmake ThalwegConfigVersion.cmake; do
  sed "s/@VERSION@/$version/" "$here/c/package/$file" > "$dist/lib/cmake/Thalweg/$file"
done

# JNA would otherwise unpack its own library into the user's cache at every start.
jna=com/sun/jna/linux-$(uname -m | tr _ -)/libjnidispatch.so
scratch=$(mktemp -d)
trap 'rm -rf "$scratch"' EXIT
(cd "$scratch" && "$jdk/bin/jar" -xf "$dist/lib/jna.jar" "$jna")
if [ -f "$scratch/$jna" ]; then
  cp "$scratch/$jna" "$dist/lib"
fi
