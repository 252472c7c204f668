#!/bin/sh
# Usage: build-standins.sh FOLDER [FLAG...]
# Builds the stand-ins for ZX0LP and QPSOL as two static libraries in FOLDER, without Python or meson.
# ZX0LP takes REAL arguments in libgeoinject.a, and DOUBLE PRECISION in libgeoinject_double.a.
# FC (gfortran or flang), LD, AR and OBJCOPY name the tools. Each FLAG goes to FC.
set -eu
[ $# -gt 0 ] || { echo "usage: $0 FOLDER [FLAG...]" >&2; exit 2; }
mkdir -p "$1"
out=$(CDPATH= cd "$1" && pwd)
shift
fortran=$(CDPATH= cd "$(dirname "$0")/../fortran" && pwd)
scratch=$(mktemp -d)
trap 'rm -rf "$scratch"' EXIT
cd "$scratch"

FC=${FC:-gfortran}
case $($FC --version) in
  *flang*) family=llvm-flang ;;
  *) family=gcc ;;
esac
flags=$(sed -n "s/^$family://p" "$fortran/flags")

# Machine code, not link-time bytecode, so that any version of the compiler can link it.
compile() { $FC -c -O3 -fPIC $flags -I"$fortran/solvers" "$@" -fno-lto; }

# Joins an entry to the routines that it needs, and hides every name but its own, as pack_standins.py does.
isolate_entry() {
  if [ "$(uname)" = Darwin ]; then
    ${LD:-ld} -r -exported_symbol "_$1_" "$1.o" solvers.a -o "members/$1.o"
  else
    ${LD:-ld} -r "$1.o" solvers.a -o "members/$1.o"
    ${OBJCOPY:-objcopy} --keep-global-symbol="$1_" "members/$1.o"
  fi
}

# Usage: make_library NAME PRECISION [FLAG...]
make_library() {
  name=$1 precision=$2
  shift 2
  compile "$@" -I"$fortran/standins/$precision" "$fortran"/standins/*.f
  isolate_entry qpsol
  isolate_entry zx0lp
  ${AR:-ar} rcs "$name" members/*.o
}

compile "$@" "$fortran"/solvers/*.f
${AR:-ar} rcs solvers.a ./*.o
mkdir members
make_library libgeoinject.a single "$@"
make_library libgeoinject_double.a double "$@"
mv libgeoinject.a libgeoinject_double.a "$out"
