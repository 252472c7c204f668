#!/bin/sh
# Usage: need.sh TOOL [PACKAGE...]. Installs a missing tool with the system's package manager, or stops with
# the command to run. Name Debian's packages if the tool's own name is not enough.
set -eu
tool=$1
shift
have() { command -v "$1" >/dev/null 2>&1; }
have "$tool" && exit 0

sudo=
[ "$(id -u)" = 0 ] || sudo="sudo "
package=${*:-$tool}
if have apt-get; then
  install="${sudo}apt-get update -qq && ${sudo}apt-get install -y -qq --no-install-recommends $package"
elif have dnf; then
  [ "$tool" != gfortran ] || package=gcc-gfortran
  install="${sudo}dnf install -y $package"
elif have brew; then
  [ "$tool" != gfortran ] || package=gcc
  install="brew install $package"
else
  echo "$tool is missing, and so are apt-get, dnf and brew. Install $tool, then run make again." >&2
  exit 1
fi

echo "$tool is missing. Installing it: $install" >&2
if ! eval "$install"; then
  echo "That failed. Run this as an administrator, then run make again:" >&2
  echo "    $install" >&2
  exit 1
fi
