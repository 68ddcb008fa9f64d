#!/usr/bin/env bash
# Runs the tests under sanitizers: ./dev sanitize [address|thread] [CTEST ARGUMENTS]
#
#   address  AddressSanitizer and UndefinedBehaviorSanitizer, on every test
#   thread   ThreadSanitizer, on what is free of gRPC: core, and the server's scheduler, registry
#            and store. It needs clang, whose OpenMP runtime tells it of its synchronisation.
set -euo pipefail
# shellcheck source=scripts/common.sh
source "$(dirname "${BASH_SOURCE[0]}")/common.sh"
cd "$root"

# A build type without flags of its own, so that assertions stay on.
options=(-DCUTD_BUILD_TESTS=ON -DCMAKE_BUILD_TYPE=Sanitize "-DCMAKE_CXX_FLAGS=-O1 -g1")

run_tests() {
  ctest --test-dir "$1" --output-on-failure --no-tests=error -j "$(nproc)" "${@:2}"
}

address() {
  install_packages build test
  configure build/address "${options[@]}" -DCUTD_SANITIZE=address,undefined
  cmake --build build/address --parallel "$(nproc)"
  UBSAN_OPTIONS=print_stacktrace=1 run_tests build/address "$@"
}

thread() {
  install_packages build test clang
  configure build/thread "${options[@]}" -DCUTD_SANITIZE=thread -DCMAKE_CXX_COMPILER=clang++-16
  local parts=(tests/core/* backend)
  parts=("${parts[@]##*/}")
  cmake --build build/thread --parallel "$(nproc)" --target "${parts[@]/%/_test}"
  OMP_TOOL_LIBRARIES=/usr/lib/llvm-16/lib/libarcher.so \
    TSAN_OPTIONS="halt_on_error=1 ignore_noninstrumented_modules=1" \
    run_tests build/thread -R "^($(IFS='|' && echo "${parts[*]}"))\." "$@"
}

case ${1:-} in
  address | thread) "$@" ;;
  *)
    address "$@"
    thread "$@"
    ;;
esac
