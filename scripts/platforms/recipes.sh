# How each platform of run.sh is made. A platform NAME has two functions:
#   enter_NAME   runs every time. It installs missing system packages, and sets the compilers and $python.
#   create_NAME  runs once. It puts a Python in $home, with all that geoinject needs to build and run.
# run.sh sets $home, the platform's lasting folder. The rest comes from common.sh.

requirements() {
  build_requirements
  run_requirements
}

create_from_this_python() {
  "$host_python" -m venv "$home"
  "$home/bin/python" -m pip install "pip>=23.1" $(requirements)
}

# An x86-64 processor of 2008, which has no AVX, AVX2 or fused multiply-add.
# Its NumPy uses the reference BLAS. Some hosts set OPENBLAS_CORETYPE for their own processor, and OpenBLAS
# would then run instructions that the emulated one lacks.
enter_no_avx2() {
  need qemu-x86_64 qemu-user
  python=("$home/bin/emulated-python")
}
create_no_avx2() {
  from_conda_forge "$home" python=3.11 pip numpy "libblas=*=*netlib"
  "$home/bin/python" -m pip install $(requirements)
  emulate_python "$home" qemu-x86_64 -cpu Nehalem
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
create_flang() {
  create_from_this_python
  # Meson 1.13 tries the compiler with clang's -Werror= flags, which flang 19 refuses.
  "$home/bin/python" -m pip install "meson<1.13"
}

enter_newest() { export CC=$home/bin/gcc FC=$home/bin/gfortran; }
create_newest() {
  from_conda_forge "$home" python pip gcc gfortran
  "$home/bin/python" -m pip install $(requirements)
}

# Every requirement is at the lowest version that we allow.
enter_oldest() { export CC=$home/bin/gcc FC=$home/bin/gfortran; }
create_oldest() {
  from_conda_forge "$home" python=3.10 pip gcc=9 gfortran=9
  "$home/bin/python" -m pip install $(requirements | sed 's/>=/==/')
}

# Python with no global interpreter lock. It warns if a module needs the lock, and a warning fails the check.
enter_free_threaded() { :; }
create_free_threaded() {
  from_conda_forge "$home" python=3.14 "python_abi=3.14=*_cp314t" pip
  "$home/bin/python" -m pip install $(requirements)
}

# 64-bit ARM Linux. The compilers are cross-compilers, and meson runs outside the emulator.
enter_arm() {
  use_qemu_for_arm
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
  from_conda_forge "$home" --platform linux-aarch64 python=3.12 pip
  emulate_python "$home" qemu-aarch64
  "$host_python" -m pip install --target "$home/lib/python3.12/site-packages" --only-binary=:all: \
    --no-compile --platform={manylinux2014,manylinux_2_28}_aarch64 --python-version 3.12 $(requirements)
}

# Python, pip, meson and the compilers are all Windows programs, and there is no Unix shell among them.
enter_windows() {
  use_wine
  export WINEPATH="$home;$home/Scripts;$home/Library/bin;$home/Library/mingw-w64/bin" CC=gcc FC=gfortran
  python=(wine "$home/python.exe")
}
create_windows() {
  from_conda_forge "$home" --platform win-64 python=3.11 m2w64-gcc-fortran
  "$host_python" -m pip download --dest "$home/wheels" --only-binary=:all: --platform win_amd64 \
    --python-version 3.11 $(requirements) "${windows_requirements[@]}"
  "${python[@]}" -m ensurepip
  "${python[@]}" -m pip install --no-index --no-compile --find-links "$home/wheels" $(requirements)
}
