# How each platform of run.sh is made. A platform NAME has two functions:
#   enter_NAME   runs every time. It installs missing system packages, and sets the compilers and $python.
#   create_NAME  runs once. It puts a Python in $home, with all that geoinject needs to build and run.
# run.sh sets $root (the checkout), $home (the platform's lasting folder) and $scratch (this run's folder).

need() { sh "$root/scripts/need.sh" "$@"; }
host_pip() { "$root/.venv/bin/python" -m pip "$@"; }

# What pyproject.toml requires to build and to run, one a line, and the meson that meson.build asks for.
requirements() {
  sed -n '/^requires = /p; /^dependencies = /,/^]/p' "$root/pyproject.toml" | grep -o '"[^"]*"' | tr -d '"'
  sed -n "s/^ *meson_version: '\(.*\)',/meson\1/p" "$root/meson.build"
  echo ninja
}

create_from_conda_forge() {
  if ! command -v micromamba >/dev/null; then
    echo "This platform takes its Python from conda-forge. Install micromamba, then run make again."
    return 1
  fi
  micromamba create --yes --prefix "$home" --override-channels --channel conda-forge "$@"
}

create_from_this_python() {
  "$root/.venv/bin/python" -m venv "$home"
  "$home/bin/python" -m pip install "pip>=23.1" $(requirements)
}

# Usage: emulate_python COMMAND... Writes a script that runs the platform's Python under qemu. Python takes
# the script for its own executable (-0), so the Pythons that it starts are emulated too.
emulate_python() {
  printf '#!/bin/sh\nexec %s -0 "$0" "$(dirname "$0")/python" "$@"\n' "$*" >"$home/bin/emulated-python"
  chmod +x "$home/bin/emulated-python"
}

# An x86-64 processor of 2008, which has no AVX, AVX2 or fused multiply-add.
# Its NumPy uses the reference BLAS. Some hosts set OPENBLAS_CORETYPE for their own processor, and OpenBLAS
# would then run instructions that the emulated one lacks.
enter_no_avx2() {
  need qemu-x86_64 qemu-user
  python=("$home/bin/emulated-python")
}
create_no_avx2() {
  create_from_conda_forge python=3.11 pip numpy "libblas=*=*netlib"
  "$home/bin/python" -m pip install $(requirements)
  emulate_python qemu-x86_64 -cpu Nehalem
}

# clang with gfortran, which is the usual pair on a Mac.
enter_clang() {
  need clang
  export CC=clang
}
create_clang() { create_from_this_python; }

enter_flang() {
  need clang
  need flang-new-19 flang-19
  export CC=clang FC=flang-new-19
}
create_flang() { create_from_this_python; }

enter_newest() { export CC=$home/bin/gcc FC=$home/bin/gfortran; }
create_newest() {
  create_from_conda_forge python pip gcc gfortran
  "$home/bin/python" -m pip install $(requirements)
}

# Every requirement is at the lowest version that we allow.
enter_oldest() { export CC=$home/bin/gcc FC=$home/bin/gfortran; }
create_oldest() {
  create_from_conda_forge python=3.10 pip gcc=9 gfortran=9
  "$home/bin/python" -m pip install $(requirements | sed 's/>=/==/')
}

# 64-bit ARM Linux. The compilers are cross-compilers, and meson runs outside the emulator.
enter_arm() {
  need qemu-aarch64 qemu-user
  need aarch64-linux-gnu-gfortran gfortran-aarch64-linux-gnu libc6-dev-arm64-cross
  export QEMU_LD_PREFIX=/usr/aarch64-linux-gnu FC=aarch64-linux-gnu-gfortran EMULATOR=qemu-aarch64
  export MESON=$root/.venv/bin/meson NINJA=$root/.venv/bin/ninja
  python=("$home/bin/emulated-python")
  pip_options=(-Csetup-args=--cross-file="$scratch/arm.ini")
  cat >"$scratch/arm.ini" <<END
[host_machine]
system = 'linux'
cpu_family = 'aarch64'
cpu = 'aarch64'
endian = 'little'

[binaries]
c = 'aarch64-linux-gnu-gcc'
fortran = '$FC'
ar = 'aarch64-linux-gnu-ar'
objcopy = 'aarch64-linux-gnu-objcopy'
strip = 'aarch64-linux-gnu-strip'
exe_wrapper = '$EMULATOR'
python = '$python'
END
}
create_arm() {
  create_from_conda_forge --platform linux-aarch64 python=3.12 pip
  emulate_python qemu-aarch64
  host_pip install --target "$home/lib/python3.12/site-packages" --only-binary=:all: --no-compile \
    --platform manylinux_2_28_aarch64 --platform manylinux2014_aarch64 --python-version 3.12 $(requirements)
}

# Python, pip, meson and the compilers are all Windows programs, and there is no Unix shell among them.
# Wine 8 cannot run Python 3.12.
enter_windows() {
  need wine wine wine64
  export WINEPREFIX=$scratch/wine WINEDEBUG=-all WINEDLLOVERRIDES="mscoree,mshtml=;ucrtbase=n,b"
  export WINEPATH="$home;$home/Scripts;$home/Library/bin;$home/Library/mingw-w64/bin"
  python=(wine "$home/python.exe")
  # Wine's server stops when it is idle, which could cut off a program that starts just then. So it stays up.
  mkdir "$WINEPREFIX"
  wineserver --persistent
  trap 'wineserver --kill' EXIT
}
create_windows() {
  create_from_conda_forge --platform win-64 python=3.11 m2w64-gcc-fortran
  # pip picks the dependencies for the system that it runs on, so those of Windows are named here.
  host_pip download --dest "$home/wheels" --only-binary=:all: --platform win_amd64 --python-version 3.11 \
    $(requirements) colorama tzdata
  "${python[@]}" -m ensurepip
  "${python[@]}" -m pip install --no-index --no-compile --find-links "$home/wheels" $(requirements)
}
