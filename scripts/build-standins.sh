#!/bin/sh
# Usage: build-standins.sh FOLDER [FLAG...]
# Builds the stand-ins for ZX0LP and QPSOL as two static libraries in FOLDER. ZX0LP is REAL in libgeoinject.a
# and DOUBLE PRECISION in libgeoinject_double.a. FC, AR and OBJCOPY name the tools; each FLAG goes to FC.
set -eu
[ $# -gt 0 ] || { echo "usage: $0 FOLDER [FLAG...]" >&2; exit 2; }
mkdir -p "$1"
out=$(CDPATH= cd "$1" && pwd)
shift
fortran=$(CDPATH= cd "$(dirname "$0")/../fortran" && pwd)
scratch=$(mktemp -d)
trap 'rm -rf "$scratch"' EXIT
cd "$scratch"

# Machine code, not link-time bytecode, so that any version of the compiler can link it.
compile() { ${FC:-gfortran} -c -O3 -fPIC $(cat "$fortran/flags") -I"$fortran/solvers" "$@" -fno-lto; }

# Joins the entry NAME.o to the routines that it needs, as FOLDER/NAME.o, and hides every name but its own.
# Each entry is then a member by itself, and the linker takes only those that a program lacks.
seal() {
  if [ "$(uname)" = Darwin ]; then
    ld -r -exported_symbol "_$1_" "$1.o" all.a -o "$2/$1.o"
  else
    ${FC:-gfortran} -r -nostdlib "$1.o" all.a -o "$2/$1.o"
    ${OBJCOPY:-objcopy} --keep-global-symbol="$1_" "$2/$1.o"
  fi
}

compile "$@" "$fortran"/solvers/*.f "$fortran"/standins/*.f
${AR:-ar} rcs all.a ./*.o
mkdir single double
seal qpsol single
cp single/qpsol.o double
seal zx0lp single
compile "$@" -fdefault-real-8 -fdefault-double-8 "$fortran/standins/zx0lp.f"
seal zx0lp double
${AR:-ar} rcs libgeoinject.a single/*.o
${AR:-ar} rcs libgeoinject_double.a double/*.o
mv libgeoinject.a libgeoinject_double.a "$out"
