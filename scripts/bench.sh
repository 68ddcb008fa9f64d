#!/usr/bin/env bash
# Builds the benchmark and runs it; see --help.
set -euo pipefail
# shellcheck source=scripts/common.sh
source "$(dirname "${BASH_SOURCE[0]}")/common.sh"

install_packages build bench
configure build -DCUTD_BUILD_BENCH=ON
cmake --build "$root/build" --target cutd cutd_measure >&2
# Idle threads spin as briefly as they do in the daemon.
export GOMP_SPINCOUNT=${GOMP_SPINCOUNT:-2000}
PYTHONPATH=$root exec /usr/bin/python3 -P -m bench --programs "$root/build/bin" "$@"
