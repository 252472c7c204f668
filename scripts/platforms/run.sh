#!/bin/bash
# Usage: run.sh [PLATFORM...], by way of `make platforms`.
# Installs this checkout on each platform with pip, runs exercise.py there, and prints one line for each.
# It needs Debian or Ubuntu on x86-64. docs/install.md describes the platforms.
set -euo pipefail
source "$(dirname "$0")/common.sh"
source "$root/scripts/platforms/recipes.sh"
all=(no-avx2 clang flang newest oldest free-threaded arm windows)

# Usage: try_platform NAME. The last line that it prints names the platform's tools.
try_platform() {
  local recipe_name=${1/-/_}
  home=$cache/$1
  python=("$home/bin/python")
  pip_options=()
  PATH=$home/bin:$PATH
  "enter_$recipe_name"
  create_once "$home" "create_$recipe_name"
  "${python[@]}" -m pip install --no-index --no-deps --no-build-isolation --force-reinstall \
    -Cbuild-dir="$scratch/$1-build" "${pip_options[@]}" "$root"
  "${python[@]}" "$exercise" compare "$scratch/reference" "$scratch/$1"
}

chosen=("${@:-${all[@]}}")
for name in "${chosen[@]}"; do
  [[ " ${all[*]} " = *" $name "* ]] || { echo "There is no platform $name. Choose from: ${all[*]}" >&2; exit 2; }
done

"$host_python" "$exercise" record reference
for name in "${chosen[@]}"; do
  attempt "$name" try_platform "$name"
done
exit $status
