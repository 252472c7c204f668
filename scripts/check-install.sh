#!/bin/sh
# Installs the last commit outside the checkout as a wheel, as an sdist and from a git URL, and runs each.
# The Fortran example is linked against each too, and run once the package is gone.
set -eu
root=$PWD
scratch=$(mktemp -d)
trap 'rm -rf "$scratch"' EXIT
cd "$scratch"
"${PYTHON:-python3}" -m venv env
pip="env/bin/python -m pip --quiet --disable-pip-version-check"
$pip install build numpy click
git clone --quiet "$root" source
env/bin/python -m build --outdir dist source >build.log 2>&1 || { cat build.log; exit 1; }

for package in dist/*.whl dist/*.tar.gz "git+file://$root"; do
  $pip install --no-deps --force-reinstall "$package"
  if grep -q libgfortran env/lib/python*/site-packages/geoinject/_core*; then
    echo "$package needs libgfortran" >&2
    exit 1
  fi
  env/bin/geoinject examples copies >/dev/null
  env/bin/geoinject run copies/legacy_inputs/wairakei.dat | grep -q "converged in 3 iterations"
  env/bin/geoinject verify >/dev/null
  gfortran copies/lpal1.f $(env/bin/geoinject link-flags) -o single
  gfortran -fdefault-real-8 copies/lpal1.f $(env/bin/geoinject link-flags --double) -o double
  $pip uninstall --yes geoinject
  for program in single double; do
    [ "$(env -i "./$program" | awk '{ printf "%s ", $NF }')" = "90.0 50.0 320.0 50.0 90.0 " ]
  done
  echo "$package installs and runs"
done
