#!/usr/bin/env bash
# Checks that cutd.aio is current, and the types of the Python package, the examples and the scripts.
set -euo pipefail
# shellcheck source=scripts/common.sh
source "$(dirname "${BASH_SOURCE[0]}")/common.sh"

"$root/scripts/python_aio.py" --check
cd "$root/client/python"
/usr/bin/python3 -m mypy --strict --cache-dir "$root/build/mypy" cutd cutd_backend_info \
  "$root"/examples/*.py "$root"/scripts/*.py "$root/tests/client/python/typed_calls.py"
