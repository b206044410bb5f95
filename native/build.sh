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

scratch=$(mktemp -d)
trap 'rm -rf "$scratch"' EXIT

# glibc 2.34 moved these functions into libc, under new versions. Linking to empty stand-ins for
# their old libraries leaves the references without a version, so that they resolve before and since.
stand_in() {
  library=$1
  shift
  # shellcheck disable=SC2086
  printf 'void %s(void) {}\n' "$@" |
    $compiler -w -shared -fPIC -nostdlib -Wl,-soname,"$library" -x c - -o "$scratch/$library"
}
if getconf GNU_LIBC_VERSION > /dev/null 2>&1; then
  stand_in libdl.so.2 dladdr dlopen dlsym
  stand_in libpthread.so.0 pthread_attr_getstack pthread_attr_setstacksize pthread_create \
    pthread_getattr_np pthread_join pthread_key_create pthread_setspecific pthread_sigmask \
    sem_init sem_post sem_wait
  set -- "$scratch/libdl.so.2" "$scratch/libpthread.so.0"
else
  set --
fi

# With "nodelete" the library outlives dlclose, as the Java that it starts must.
# shellcheck disable=SC2086 # CC and CFLAGS may hold several words.
$compiler -std=gnu11 -D_GNU_SOURCE -O2 -Wall -Wextra -ffp-contract=off ${CFLAGS:-} -shared -fPIC \
  -I"$here/c/include" -isystem "$jdk/include" -isystem "$jdk/include/linux" "$here"/c/src/*.c \
  -Wl,-soname,libthalweg.so -Wl,-z,nodelete -Wl,-z,defs \
  -Xlinker --version-script="$here/c/src/exports.map" \
  "$@" -pthread -ldl -lm -o "$dist/lib/libthalweg.so"

cp "$here"/c/include/* "$here"/fortran/* "$dist/include"
version=$(sed -n 's|^ *<version>\([0-9].*\)</version>|\1|p' "$here/pom.xml" | head -n 1)
sed "s/@VERSION@/$version/" "$here/c/package/thalweg.pc" > "$dist/lib/pkgconfig/thalweg.pc"
for file in ThalwegConfig.cmake ThalwegConfigVersion.cmake; do
  sed "s/@VERSION@/$version/" "$here/c/package/$file" > "$dist/lib/cmake/Thalweg/$file"
done

# JNA would otherwise unpack its own library into the user's cache at every start.
jna=com/sun/jna/linux-$(uname -m | tr _ -)/libjnidispatch.so
(cd "$scratch" && "$jdk/bin/jar" -xf "$dist/lib/jna.jar" "$jna")
if [ -f "$scratch/$jna" ]; then
  cp "$scratch/$jna" "$dist/lib"
fi
