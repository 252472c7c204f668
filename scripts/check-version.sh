#!/bin/sh
# Usage: check-version.sh [TAG]. Fails unless the citation, the changelog and the tag have meson.build's version.
set -eu
cd "$(dirname "$0")/.."
version=$(sed -n "s/^  version: '\(.*\)',/\1/p" meson.build)

# Usage: expect PLACE FOUND
expect() {
  [ "$2" = "$version" ] || { echo "$1 has the version '$2', but meson.build has $version." >&2; exit 1; }
}

expect CITATION.cff "$(sed -n 's/^version: //p' CITATION.cff)"
expect CHANGELOG.md "$(sed -n 's/^## \([0-9][0-9.]*\).*/\1/p' CHANGELOG.md | head -n 1)"
[ $# = 0 ] || expect "The tag" "${1#v}"
echo "The version is $version throughout."
