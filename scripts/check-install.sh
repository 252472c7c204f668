#!/bin/sh
# Installs the last commit outside the checkout in each way that a user might, and runs it.
set -eu
root=$PWD
scratch=$(mktemp -d)
trap 'rm -rf "$scratch"' EXIT
cd "$scratch"
"${PYTHON:-python3}" -m venv env
PATH=$scratch/env/bin:$PATH
pip="python -m pip --quiet --disable-pip-version-check"
$pip install build click meson-python ninja numpy
git clone --quiet "$root" source

run_commands() {
  geoinject examples copies >/dev/null
  geoinject run copies/legacy_inputs/wairakei.dat | grep -q "converged in 3 iterations"
  geoinject verify >/dev/null
}

# Usage: check PIP_ARGUMENT... The Fortran example is linked too, and run once the package is gone.
check() {
  $pip install --no-deps "$@"
  if grep -q libgfortran "$(python -c 'from geoinject import _core; print(_core.__file__)')"; then
    echo "$* needs libgfortran" >&2
    exit 1
  fi
  run_commands
  gfortran copies/lpal1.f $(geoinject link-flags) -o single
  gfortran -fdefault-real-8 copies/lpal1.f $(geoinject link-flags --double) -o double
  $pip uninstall --yes geoinject
  for program in single double; do
    [ "$(env -i "./$program" | awk '{ printf "%s ", $NF }')" = "90.0 50.0 320.0 50.0 90.0 " ]
  done
  echo "$* installs and runs"
}

python -m build --outdir dist source >build.log 2>&1 || { cat build.log; exit 1; }
check dist/*.whl
check dist/*.tar.gz
check "git+file://$root"
check --no-build-isolation --editable ./source

# With nothing on the PATH but the compilers, all but the libraries installs, and link-flags says why.
mkdir compilers
for tool in cc gfortran as ld ar rm; do  # Meson itself calls rm, except on Windows.
  ln -s "$(command -v $tool)" compilers
done
PATH=$scratch/env/bin:$scratch/compilers $pip install --no-deps --no-build-isolation ./source
run_commands
geoinject link-flags 2>&1 | grep -q "objcopy could not be run"
echo "./source installs and runs with no sh, find or objcopy"
