#!/usr/bin/env bash
# use_from_outside.sh installed|fetched BUILD_FOLDER: builds and runs consumer/ in a scratch folder.
#
# `fetched` takes the last commit. It compiles all of cutd again, so it stops after configuring
# unless CUTD_BUILD_FETCHED is set.
set -euo pipefail
here=$(cd "$(dirname "${BASH_SOURCE[0]}")" && pwd)
build=$(cd "$2" && pwd)
scratch=$(mktemp -d)
trap 'rm -rf "$scratch"' EXIT
cd "$scratch"
cp -r "$here/consumer" .
printf 'a b 0.1\nb c 5\na c 0.2\n' >graph.txt

configure() { cmake -S consumer -B "$@" -G Ninja --log-level=WARNING; }

build_and_run() {
  cmake --build "$1" --parallel "$(nproc)" --target "$2"
  test "$("$1/$2" graph.txt)" = 0.3
}

if [[ $1 == installed ]]; then
  cmake --install "$build" --prefix prefix >/dev/null
  PATH=$scratch/prefix/bin:$PATH
  configure core -DCOMPONENTS=core -DCMAKE_DISABLE_FIND_PACKAGE_gRPC=ON --no-warn-unused-cli
  build_and_run core with_core
  configure client
  build_and_run client with_client
else
  commit=$(git -C "$here" rev-parse HEAD) || exit 77 # Not a checkout: nothing to fetch.
  configure fetched -DFETCH_FROM="file://$(git -C "$here" rev-parse --show-toplevel)" \
    -DFETCH_TAG="$commit"
  ninja -C fetched -t query with_client >/dev/null
  if [[ -n ${CUTD_BUILD_FETCHED:-} ]]; then
    build_and_run fetched with_core
    PATH=$build/bin:$PATH build_and_run fetched with_client
  fi
fi
