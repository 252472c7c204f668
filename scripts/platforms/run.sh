#!/bin/bash
# Usage: run.sh [PLATFORM...], by way of `make platforms`.
# Installs this checkout on each platform with pip, runs exercise.py there, and prints one line for each.
# It needs Debian or Ubuntu on x86-64. docs/install.md describes the platforms.
set -euo pipefail
root=$(cd "$(dirname "$0")/../.." && pwd)
cache=${XDG_CACHE_HOME:-$HOME/.cache}/geoinject-platforms
all=(no-avx2 clang flang newest oldest arm windows)
source "$root/scripts/platforms/recipes.sh"

# Usage: create_once NAME. Creates the platform's Python in $home,
# unless an earlier run did so from the same recipe.
create_once() {
  local recipe
  recipe=$(declare -f "create_$1"; requirements)
  if [ "$recipe" != "$(cat "$home/recipe" 2>/dev/null)" ]; then
    rm -rf "$home"
    "create_$1"
    echo "$recipe" >"$home/recipe"
  fi
}

# Usage: try_platform NAME. The last line that it prints names the platform's tools.
try_platform() {
  local recipe_name=${1/-/_}
  home=$cache/$1
  python=("$home/bin/python")
  pip_options=()
  PATH=$home/bin:$PATH
  "enter_$recipe_name"
  create_once "$recipe_name"
  "${python[@]}" -m pip install --no-index --no-deps --no-build-isolation --force-reinstall \
    -Cbuild-dir="$scratch/$1-build" "${pip_options[@]}" "$root"
  "${python[@]}" "$root/scripts/platforms/exercise.py" compare "$scratch/reference" "$scratch/$1"
}

chosen=("${@:-${all[@]}}")
for name in "${chosen[@]}"; do
  [[ " ${all[*]} " = *" $name "* ]] || { echo "There is no platform $name. Choose from: ${all[*]}" >&2; exit 2; }
done

mkdir -p "$cache"
scratch=$(mktemp -d)
trap 'rm -rf "$scratch"' EXIT
cd "$scratch"
"$root/.venv/bin/python" "$root/scripts/platforms/exercise.py" record reference

status=0
for name in "${chosen[@]}"; do
  log=$cache/$name.log
  SECONDS=0
  # A subshell keeps each platform's variables to itself. It must not stand in an `if`, which would turn
  # off `set -e` inside it. Python under Wine needs pipes for its standard streams.
  set +e
  true | (set -e; try_platform "$name") 2>&1 | cat >"$log"
  result=$?
  set -e
  if [ $result = 0 ]; then
    printf '%-8s passed %4d s  %s\n' "$name" $SECONDS "$(tail -n 1 "$log" | tr -d '\r')"
  else
    printf '%-8s FAILED %4d s  The log is %s, and it ends:\n' "$name" $SECONDS "$log"
    tail -n 20 "$log" | sed 's/^/    /'
    status=1
  fi
done
exit $status
