#!/bin/bash
# Checks the workflows in .github/ as far as that can be done without running them, by way of `make workflows`.
set -euo pipefail
source "$(dirname "$0")/common.sh"

# actionlint has shellcheck read each workflow's commands.
create_linters() { from_conda_forge "$cache/linters" actionlint shellcheck; }
create_once "$cache/linters" create_linters
cd "$root"
PATH=$cache/linters/bin:$PATH actionlint .github/workflows/*.yml
echo "actionlint finds no fault."

for system in linux macos windows; do
  wheels=$("$host_python" -m cibuildwheel --print-build-identifiers --platform $system)
  [ -n "$wheels" ] || { echo "cibuildwheel would build no wheel for $system." >&2; exit 1; }
  echo "cibuildwheel would build:" $wheels
done
