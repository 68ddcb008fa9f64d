#!/usr/bin/env bash
# Runs NetworkX's own tests of flows and connectivity against the backend, with NetworkX from
# conda-forge. It needs micromamba and a built cutd. Further arguments go to pytest.
set -euo pipefail
# shellcheck source=scripts/common.sh
source "$(dirname "${BASH_SOURCE[0]}")/common.sh"

place=$root/build/networkx
python=$place/bin/python
[[ -x $python ]] ||
  micromamba create -q -y -p "$place" -c conda-forge networkx=3.7 grpcio protobuf numpy scipy \
    pytest pip setuptools
cd "$place"
rm -rf package
cp -r "$root/client/python" package
"$python" -m pip install -q --no-index --no-build-isolation --no-deps --force-reinstall ./package
export CUTD_PROGRAM=$root/build/bin/cutd NETWORKX_TEST_BACKEND=cutd NETWORKX_FALLBACK_TO_NX=True
exec "$python" -m pytest -q --pyargs networkx.algorithms.flow networkx.algorithms.connectivity "$@"
