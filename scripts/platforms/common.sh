# What run.sh, wheels.sh and workflows.sh share: their folders, the tools that they install, and their reports.
root=$(cd "$(dirname "${BASH_SOURCE[0]}")/../.." && pwd)
cache=${XDG_CACHE_HOME:-$HOME/.cache}/geoinject-platforms
host_python=$root/.venv/bin/python
exercise=$root/scripts/platforms/exercise.py

mkdir -p "$cache"
scratch=$(mktemp -d)
trap 'rm -rf "$scratch"' EXIT
cd "$scratch"

need() { sh "$root/scripts/need.sh" "$@"; }

# What pyproject.toml requires to build, one a line, with ninja and the meson that meson.build asks for.
build_requirements() {
  sed -n '/^requires = /p' "$root/pyproject.toml" | grep -o '"[^"]*"' | tr -d '"'
  sed -n "s/^ *meson_version: '\(.*\)',/meson\1/p" "$root/meson.build"
  echo ninja
}

run_requirements() {
  sed -n '/^dependencies = /,/^]/p' "$root/pyproject.toml" | grep -o '"[^"]*"' | tr -d '"'
}

# pip picks dependencies for the system that it runs on, so those that only Windows has are named here.
windows_requirements=(colorama tzdata)

# Usage: from_conda_forge FOLDER PACKAGE... Makes an environment, and first fetches micromamba if it is missing.
from_conda_forge() {
  local PATH=$PATH:$cache/micromamba/bin
  if ! command -v micromamba >/dev/null; then
    "$host_python" -m pip install --quiet --disable-pip-version-check py-rattler
    "$host_python" "$root/scripts/platforms/get_micromamba.py" "$cache/micromamba"
  fi
  micromamba create --quiet --yes --root-prefix "$cache/conda" --override-channels --channel conda-forge \
    --prefix "$@"
}

# Usage: create_once FOLDER FUNCTION. Calls the function, which fills the folder,
# unless an earlier run did so from the same recipe.
create_once() {
  local recipe
  recipe=$(declare -f "$2"; build_requirements; run_requirements)
  if [ "$recipe" != "$(cat "$1/recipe" 2>/dev/null)" ]; then
    rm -rf "$1"
    "$2"
    echo "$recipe" >"$1/recipe"
  fi
}

# Usage: emulate_python FOLDER QEMU [OPTION...]. Writes a script that runs the folder's Python under QEMU.
# Python takes the script for its own executable (-0), so the Pythons that it starts are emulated too.
emulate_python() {
  local script=$1/bin/emulated-python qemu
  qemu=$(command -v "$2")
  shift 2
  printf '#!/bin/sh\nexec %s -0 "$0" "${0%%/*}/python" "$@"\n' "$qemu $*" >"$script"
  chmod +x "$script"
}

# Lets this shell compile and run programs for 64-bit ARM Linux.
use_qemu_for_arm() {
  need qemu-aarch64 qemu-user
  need aarch64-linux-gnu-gfortran gfortran-aarch64-linux-gnu libc6-dev-arm64-cross
  export QEMU_LD_PREFIX=/usr/aarch64-linux-gnu FC=aarch64-linux-gnu-gfortran EMULATOR=qemu-aarch64
}

# Lets this shell run Windows programs, until it exits.
use_wine() {
  need wine wine wine64
  # The preloader reserves the addresses that Windows has fixed. Without it, Linux may put the heap there by
  # chance, and the program then fails to start.
  need /usr/lib/wine/wine64-preloader wine64-preloader
  # NumPy needs Microsoft's own C library, which comes with conda-forge's Python. With no debugger, a crash
  # ends the program at once. Wine takes the encoding of file names from the locale.
  export WINEDLLOVERRIDES="mscoree,mshtml,winedbg.exe=;ucrtbase=n,b"
  export WINEPREFIX=$scratch/wine WINEDEBUG=-all LC_ALL=C.UTF-8
  # Wine's server stops when it is idle, which could cut off a program that starts just then. So it stays up.
  mkdir -p "$WINEPREFIX"
  wineserver --persistent
  trap 'wineserver --kill; wineserver --wait' EXIT
}

# Usage: attempt NAME COMMAND... Runs the command with its output in a log, and prints one line about it,
# which ends with the last line of the log. A failure sets $status to 1.
status=0
attempt() {
  local name=$1 log=$cache/$1.log result
  shift
  SECONDS=0
  # A subshell keeps each attempt's variables to itself. It must not stand in an `if`, which would turn
  # off `set -e` inside it. Python under Wine needs pipes for its standard streams.
  set +e
  true | (set -e; "$@") 2>&1 | cat >"$log"
  result=$?
  set -e
  if [ $result = 0 ]; then
    printf '%-13s passed %4d s  %s\n' "$name" $SECONDS "$(tail -n 1 "$log" | tr -d '\r')"
  else
    printf '%-13s FAILED %4d s  The log is %s, and it ends:\n' "$name" $SECONDS "$log"
    tail -n 20 "$log" | sed 's/^/    /'
    status=1
  fi
}
