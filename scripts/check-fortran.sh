#!/bin/sh
# Holds the Fortran to the 1977 standard, plus IMPLICIT NONE and INCLUDE.
set -eu
sh scripts/need.sh ftnchek
scratch=$(mktemp -d)
trap 'rm -rf "$scratch"' EXIT
folders="fortran/solvers fortran/programs fortran/exact"
core=$(find $folders -name '*.f')

# As one file, so that gfortran also checks the calls between files. An included file names more than any
# one routine uses.
cat $core >"$scratch/all.f"
strictly() {
  gfortran -std=f95 -pedantic -Wall -Wextra -Wconversion-extra -Wno-unused-parameter -fimplicit-none -Werror \
    $(printf -- '-I%s ' $folders fortran/standins/double) -O2 -c "$@" -o "$scratch/all.o"
}
strictly "$scratch/all.f"

# The stand-ins may use Fortran 95 for their storage, and must take arguments that they have no use for.
cat fortran/solvers/*.f fortran/standins/*.f >"$scratch/standins.f"
strictly -Wno-unused-dummy-argument "$scratch/standins.f"
if grep -rniE --include='*.f' '^[ 0-9]{5} +(IF *\(.*\) *)?ALLOCATE *\(.*\) *$' fortran/standins | grep -vi 'STAT *='; then
  echo "An ALLOCATE without STAT stops the program when it fails." >&2
  exit 1
fi

gfortran -std=f95 -pedantic -Wall -Wextra -Werror -fsyntax-only examples/*.f

# ftnchek catches Fortran 90, but exits 0 whatever it finds. Passing parts of
# one workspace as separate arrays is standard, so its checks of that are off,
# and the checked build tests DO indices more exactly than it can.
ftnchek -f77 -f77=no-implicit-none,no-include -declare -library -noextern -quiet -array=none \
  $(printf -- '-include=%s ' $folders) \
  -usage=no-arg-array-alias,no-arg-alias,no-do-index-modified $core >"$scratch/report"
ftnchek -f77 -declare -quiet -noextern examples/*.f >>"$scratch/report"
if grep -qiE 'warning|error|nonstandard' "$scratch/report"; then
  cat "$scratch/report"
  exit 1
fi

if grep -rniE --include='*.f' --include='*.inc' \
  '^[ 0-9]{5} +(IF *\(.*\) *)?(READ|WRITE|PRINT|OPEN|STOP|PAUSE|COMMON|SAVE|DATA)\b' fortran; then
  echo "The core must do no I/O, never stop, and keep no state." >&2
  exit 1
fi
echo "Fortran checks passed"
