#!/usr/bin/env bash
# Runs the tests under sanitizers: ./dev sanitize [address|thread|quick] [CTEST ARGUMENTS]
#
#   address  AddressSanitizer and UndefinedBehaviorSanitizer, on every test
#   thread   ThreadSanitizer, on what is free of gRPC: core and server/service. It needs clang,
#            whose OpenMP runtime tells it of its synchronisation.
#   quick    The part of both that CI runs
set -euo pipefail
# shellcheck source=scripts/common.sh
source "$(dirname "${BASH_SOURCE[0]}")/common.sh"
cd "$root"

export UBSAN_OPTIONS=print_stacktrace=1
export TSAN_OPTIONS="halt_on_error=1 ignore_noninstrumented_modules=1"
export OMP_TOOL_LIBRARIES=/usr/lib/llvm-16/lib/libarcher.so

# A build type without flags of its own, so that assertions stay on. Each target is one unit.
options=(-DCUTD_BUILD_TESTS=ON -DCMAKE_BUILD_TYPE=Sanitize "-DCMAKE_CXX_FLAGS=-O1 -g1"
  -DCMAKE_UNITY_BUILD=ON -DCMAKE_UNITY_BUILD_BATCH_SIZE=0)

build() { cmake --build "$1" --parallel "$(nproc)" --target "${@:2}"; }

run_tests() {
  ctest --test-dir "$1" --output-on-failure --no-tests=error -j "$(nproc)" "${@:2}"
}

address() {
  install_packages build test
  configure build/address "${options[@]}" -DCUTD_SANITIZE=address,undefined
  build build/address all
  run_tests build/address "$@"
}

thread() {
  install_packages build test clang
  configure build/thread "${options[@]}" -DCUTD_SANITIZE=thread -DCMAKE_CXX_COMPILER=clang++-16
  local parts=(tests/core/* service)
  parts=("${parts[@]##*/}")
  build build/thread "${parts[@]/%/_test}"
  run_tests build/thread -R "^($(IFS='|' && echo "${parts[*]}"))\." "$@"
}

# Compiling takes most of the time. So only the daemon, which holds all of core, is built with
# AddressSanitizer, and the ordinary build's tests call it. The longest tests are left out.
quick() {
  local long='Million|LargeAnswer|RefusesWhatDoesNotFit|AgreesWithGusfield'
  install_packages build test
  configure build -DCUTD_BUILD_TESTS=ON
  build build server_test endurance_test
  configure build/quick "${options[@]}" -DCUTD_SANITIZE=address,undefined "-DCMAKE_CXX_FLAGS=-O0 -g1"
  build build/quick cutd
  CUTD_PROGRAMS=$root/build/quick/bin run_tests build -R '^(server|endurance)\.' -E "$long" "$@"
  thread -R '^service\.|Thread|[Pp]arallel' -E "$long" "$@"
}

case ${1:-} in
  address | thread | quick) "$@" ;;
  *)
    address "$@"
    thread "$@"
    ;;
esac
