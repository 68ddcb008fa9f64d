#!/usr/bin/env bash
# Writes the Python package's message classes anew from proto/, or into the folder given.
# They are committed, so that installing the package needs no protoc.
set -euo pipefail
# shellcheck source=scripts/common.sh
source "$(dirname "${BASH_SOURCE[0]}")/common.sh"

folder=${1:-$root/client/python}
cd "$root/proto"
protoc --python_out "$folder" --pyi_out "$folder" cutd/v1/*.proto
