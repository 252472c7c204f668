#!/bin/bash
# Usage: wheels.sh [WHEEL...], by way of `make wheels`. A WHEEL is a name such as windows-3.12, or a system
# alone, which stands for all of its wheels.
# Makes the source distribution of the last commit, builds each wheel from it, and checks the wheel in a new
# environment. What passes goes into dist/. It needs Debian or Ubuntu on x86-64.
set -euo pipefail
source "$(dirname "$0")/common.sh"
all=(linux-3.{10..15} linux-3.14t windows-3.{10..14} windows-3.14t arm-3.{10..14})
PATH=$root/.venv/bin:$PATH

# Each system has a function that installs its compilers, and describes it:
#   $tools           what the names of its compilers and binutils begin with
#   $os, $cpu        meson's names for it
#   $conda_platform  conda's name for it
#   $platform        Python's name for it
#   $pip_platforms   the tags of the wheels that run there

# conda-forge's compilers can link with glibc 2.17, so the wheels run on any Linux since 2014.
enter_manylinux() {
  os=linux platform=linux-$cpu pip_platforms=(--platform={manylinux2014,manylinux_2_28}_"$cpu")
  tools=$cache/compilers-$cpu/bin/$cpu-conda-linux-gnu-
  create_once "$cache/compilers-$cpu" create_linux_compilers
}
create_linux_compilers() {
  from_conda_forge "$cache/compilers-$cpu" {gcc,gfortran}_impl_"$conda_platform" "sysroot_$conda_platform=2.17"
  # conda-forge's gcc writes its own folder into all that it links, as a place to look for libraries.
  find "$cache/compilers-$cpu/lib/gcc" -name specs -exec sed -i 's/%{!static:-rpath [^}]*}//' {} +
}

enter_linux() {
  cpu=x86_64 conda_platform=linux-64
  enter_manylinux
}

enter_arm() {
  cpu=aarch64 conda_platform=linux-aarch64
  enter_manylinux
  use_qemu_for_arm
}

enter_windows() {
  os=windows cpu=x86_64 conda_platform=win-64 platform=win-amd64 pip_platforms=(--platform=win_amd64)
  tools=x86_64-w64-mingw32-
  need "${tools}gfortran" gfortran-mingw-w64-x86-64-win32
  use_wine
  # The check links a program with the wheel's libraries, and does so with a compiler that runs on Windows.
  create_once "$cache/compilers-windows" create_windows_compilers
  export WINEPATH=$cache/compilers-windows/Library/mingw-w64/bin
}
create_windows_compilers() { from_conda_forge "$cache/compilers-windows" --platform win-64 m2w64-gcc-fortran; }

# Makes two new Pythons of the wheel's version. $builder runs here, and holds the build tools. $target is
# that of the wheel's system, and holds only what geoinject needs to run. $python is the command that runs it.
create_pythons() {
  local spec requirements
  spec=("python=$version" "python_abi=$version=*_cp$digits$abi_flags")
  from_conda_forge "$builder" "${spec[@]}" pip
  "$builder/bin/python" -m pip install --no-compile $(build_requirements)

  from_conda_forge "$target" --platform "$conda_platform" "${spec[@]}"
  requirements=(pip $(run_requirements))
  site_packages=$target/lib/python$version$abi_flags/site-packages
  case $system in
    linux) python=("$target/bin/python") ;;
    arm)
      emulate_python "$target" qemu-aarch64
      python=("$target/bin/emulated-python")
      ;;
    windows)
      python=(wine "$target/python.exe")
      requirements+=("${windows_requirements[@]}")
      site_packages=$target/Lib/site-packages
      # From 3.12, Python asks this optional module for the version of Windows, and Wine 8 crashes in it.
      rm -f "$target"/DLLs/_wmi*.pyd
      # micromamba puts pip in lib/, as on Linux. Python 3.10 would take that folder for its own Lib/.
      rm -rf "${target:?}/lib"
      ;;
  esac
  "$builder/bin/python" -m pip install --target "$site_packages" --upgrade --only-binary=:all: --no-compile \
    "${pip_platforms[@]}" "${requirements[@]}"
}

# Every wheel is cross-compiled, so that no compiler runs under an emulator. Meson learns of the system from
# a cross file, and of its Python from a file in the format of PEP 739.
describe_target() {
  cat >cross.ini <<END
[host_machine]
system = '$os'
cpu_family = '$cpu'
cpu = '$cpu'
endian = 'little'

[binaries]
c = '${tools}gcc'
fortran = '${tools}gfortran'
ar = '${tools}ar'
objcopy = '${tools}objcopy'
strip = '${tools}strip'
python = '$builder/bin/python'

[properties]
numpy-include-dir = '$site_packages/numpy/_core/include'

[built-in options]
fortran_link_args = ['-s']
END
  local suffix=.cpython-$digits$abi_flags-$cpu-linux-gnu.so headers=include/python$version$abi_flags
  local libpython='{"link_extensions": false}'
  if [ $os = windows ]; then
    suffix=.cp$digits$abi_flags-win_amd64.pyd headers=include
    libpython="{\"link_extensions\": true, \"dynamic\": \"python$digits$abi_flags.dll\"}"
  fi
  cat >python.json <<END
{
  "schema_version": "1.0",
  "base_prefix": "$target",
  "platform": "$platform",
  "language": {"version": "$version"},
  "implementation": {"name": "cpython"},
  "abi": {"flags": "$abi_flags", "extension_suffix": "$suffix", "stable_abi_suffix": ""},
  "libpython": $libpython,
  "c_api": {"headers": "$headers"}
}
END
}

# Leaves the wheel in the folder wheel/.
build_wheel() {
  PATH=$builder/bin:$PATH _PYTHON_HOST_PLATFORM=$platform env -u FC \
    python -m pip wheel --no-deps --no-build-isolation --no-cache-dir --wheel-dir built \
    -Csetup-args=--cross-file="$PWD/cross.ini" -Csetup-args=-Dpython.build_config="$PWD/python.json" \
    "$scratch"/sdist/*.tar.gz
  if [ $os = linux ]; then
    # auditwheel names the wheel for the oldest glibc that it can run with.
    auditwheel repair --wheel-dir wheel built/*.whl
    ls wheel/*manylinux_2_17_*
  else
    mv built wheel
  fi
}

check_wheel() {
  twine check --strict wheel/*.whl
  "$host_python" "$root/scripts/platforms/inspect_wheel.py" wheel/*.whl --built-in "$cache" "$scratch"
  # With no index, pip can build nothing, and it fails if the wheel needs a package that is not there.
  "${python[@]}" -m pip install --no-index --no-compile wheel/*.whl
  "${python[@]}" "$exercise" compare "$scratch/reference" exercise
}

# Usage: make_wheel NAME
make_wheel() {
  system=${1%-*} version=${1#*-} abi_flags=
  if [[ $version = *t ]]; then # Free-threaded Python.
    version=${version%t} abi_flags=t
  fi
  digits=${version/./} builder=$scratch/$1/builder target=$scratch/$1/target
  mkdir -p "$scratch/$1/tmp"
  cd "$scratch/$1"
  export TMPDIR=$PWD/tmp
  "enter_$system"
  create_pythons
  describe_target
  build_wheel
  check_wheel
  cp wheel/*.whl "$root/dist"
  basename wheel/*.whl
}

make_sdist() {
  "$host_python" -m build --sdist --no-isolation --outdir sdist "$root"
  twine check --strict sdist/*.tar.gz
  cp sdist/*.tar.gz "$root/dist"
  basename sdist/*.tar.gz
}

chosen=()
for word in "${@:-${all[@]}}"; do
  count=${#chosen[@]}
  for name in "${all[@]}"; do
    [[ $name != "$word" && ${name%-*} != "$word" ]] || chosen+=("$name")
  done
  [ ${#chosen[@]} -gt "$count" ] || { echo "There is no wheel $word. Choose from: ${all[*]}" >&2; exit 2; }
done

mkdir -p "$root/dist"
attempt sdist make_sdist
[ $status = 0 ] || exit $status
"$host_python" "$exercise" record reference
for name in "${chosen[@]}"; do
  attempt "$name" make_wheel "$name"
  rm -rf "${scratch:?}/$name"
done
exit $status
