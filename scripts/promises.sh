#!/usr/bin/env bash
# Holds the daemon to what the last release offered: ./dev promises [PYTEST ARGUMENTS]
#
# The release's Python package and its tests come from git history, as do the files that its daemon
# stored. None of its C++ is built. CUTD_PROGRAMS names another folder than build/bin.
set -euo pipefail
# shellcheck source=scripts/common.sh
source "$(dirname "${BASH_SOURCE[0]}")/common.sh"

release=5ea4a21df244b8d1b1f3b3ba3672a74a6b172053

if ! git -C "$root" cat-file -e "$release^{commit}" 2>/dev/null; then
  echo "The release, commit $release, is not in this checkout's history." >&2
  echo "Use a full clone, or run: git fetch --unshallow" >&2
  exit 1
fi
if [[ -z ${CUTD_PROGRAMS:-} ]]; then
  install_packages test
  "$root/dev" build
fi
CUTD_PROGRAMS=$(realpath "${CUTD_PROGRAMS:-$root/build/bin}")
export CUTD_PROGRAMS

old=$(mktemp -d)
trap 'rm -rf "$old"' EXIT
git -C "$root" archive "$release" client/python examples tests/client \
  tests/server/backend/version-1 | tar -x -C "$old"
cp "$root"/tests/release/test_*.py "$old/tests/client/python"

# Left out: the tests of the package's own processes and packaging, which ask little of the daemon,
# and those of refusals, which a later version may lift.
cd "$old/tests/client"
/usr/bin/python3 -B -m pytest -q -k 'not test_bad_input' "$@" \
  python/test_{stored_files,questions,loading,assignment,networkx}.py
