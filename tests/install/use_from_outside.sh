#!/usr/bin/env bash
# use_from_outside.sh installed|packaged|fetched BUILD_FOLDER: builds and runs consumer/ elsewhere.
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

configure() { cmake -S consumer -B "$@" -G Ninja --log-level=WARNING --no-warn-unused-cli; }

build_and_run() {
  cmake --build "$1" --parallel "$(nproc)" --target "$2"
  test "$("$1/$2" graph.txt)" = 0.3
}

# use_both [OPTION...]: first core alone, without gRPC, and then the client library.
use_both() {
  configure core "$@" -DCOMPONENTS=core -DCUTD_BUILD_RPC=OFF -DCMAKE_DISABLE_FIND_PACKAGE_gRPC=ON
  build_and_run core with_core
  cmake --build core --target with_old_paths
  core/with_old_paths
  configure client "$@"
  build_and_run client with_client
}

case $1 in
  installed)
    cmake --install "$build" --prefix prefix >/dev/null
    grep -qF "ExecStart=$(pwd -P)/prefix/bin/cutd " prefix/lib/systemd/system/cutd.service
    PATH=$scratch/prefix/bin:$PATH use_both
    # Every public header and every old path is there, with all that it includes.
    sed -n 's/^\([^# ]\+\).*/#include "\1"/p' prefix/include/cutd/public-headers.txt \
      "$here/../../cmake/moved-headers.txt" >all.cc
    "${CXX:-c++}" -std=c++20 -fopenmp -fsyntax-only -I prefix/include/cutd all.cc
    ;;
  packaged)
    command -v dpkg-shlibdeps >/dev/null || exit 77
    cpack --config "$build/CPackConfig.cmake" -B . -D CPACK_DEBIAN_COMPRESSION_TYPE=none >/dev/null
    for package in cutd libcutd-dev; do dpkg-deb --extract "$package"_*.deb root; done
    grep -qF "ExecStart=/usr/bin/cutd " root/usr/lib/systemd/system/cutd.service
    PATH=$scratch/root/usr/bin:$PATH use_both
    ;;
  fetched)
    commit=$(git -C "$here" rev-parse HEAD) || exit 77 # Not a checkout: nothing to fetch.
    from=(-DFETCH_FROM="file://$(git -C "$here" rev-parse --show-toplevel)" -DFETCH_TAG="$commit")
    if [[ -n ${CUTD_BUILD_FETCHED:-} ]]; then
      PATH=$build/bin:$PATH use_both "${from[@]}" -DCMAKE_UNITY_BUILD=ON -DCMAKE_UNITY_BUILD_BATCH_SIZE=0
    fi
    configure beside "${from[@]}" -DSHARES_LIBRARIES=ON
    ninja -C beside -t query with_client >/dev/null
    ninja -C beside CMakeFiles/with_old_paths.dir/with_old_paths.cc.o
    ;;
esac
