#!/usr/bin/env bash
# Checks the types of the Python package and of the examples.
set -euo pipefail
# shellcheck source=scripts/common.sh
source "$(dirname "${BASH_SOURCE[0]}")/common.sh"

cd "$root/client/python"
/usr/bin/python3 -m mypy --strict --cache-dir "$root/build/mypy" cutd "$root"/examples/*.py
