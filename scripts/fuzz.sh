#!/usr/bin/env bash
# Fuzzes the file readers with libFuzzer, ASan and UBSan, one parser after another.
#
#   ./dev fuzz [SECONDS [PARSER...]]
#
# A parser is a folder of tests/core/io/samples, and gets 600 seconds by default. Corpora, logs and
# findings stay in build-fuzz/runs.
set -euo pipefail
# shellcheck source=scripts/common.sh
source "$(dirname "${BASH_SOURCE[0]}")/common.sh"

seconds=${1:-600}
shift || true
samples=$root/tests/core/io/samples
(($#)) || set -- dimacs metis mtx pajek gml xml json tntp dl neighbours table

install_packages build test clang
configure build-fuzz -DCMAKE_CXX_COMPILER=clang++-16 -DCMAKE_BUILD_TYPE=None \
  -DCMAKE_CXX_FLAGS='-O1 -gline-tables-only -D_GLIBCXX_ASSERTIONS' -DCMAKE_UNITY_BUILD=ON \
  -DCUTD_SANITIZE=fuzzer-no-link,address,undefined -DCUTD_BUILD_RPC=OFF -DCUTD_BUILD_TESTS=ON
cmake --build "$root/build-fuzz" --target read_fuzzer

# Tables are told by content, so their fuzzer also covers detection, packing and encodings.
seed_layers() {
  cp "$samples"/*/* "$1"
  gzip -c "$samples/table/snap.txt" >"$1/gz"
  tar -C "$samples" -cf "$1/tar" -b 1 README.md mtx/array.mtx
  python3 -m zipfile -c "$1/zip" "$samples/table/gephi.csv"
  cp "$samples/../workbook.xlsx" "$1"
  iconv -f utf-8 -t utf-16 "$samples/table/sheet.csv" >"$1/utf16"
  iconv -f utf-8 -t latin1 "$samples/table/sheet.csv" | tr '\n' '\r' >"$1/latin1"
}

for parser in "$@"; do
  run=$root/build-fuzz/runs/$parser
  mkdir -p "$run/corpus"
  case $parser in
    table) formats="auto matrix" && seed_layers "$run/corpus" ;;
    xml) formats="auto graphml" ;;
    neighbours) formats="auto list" ;;
    *) formats=$parser ;;
  esac
  TIMEFORMAT="$parser: %0R s of wall time, %0U + %0S s of CPU"
  time CUTD_FUZZ_FORMATS=$formats "$root/build-fuzz/bin/read_fuzzer" "$run/corpus" \
    "$samples/$parser" -max_total_time="$seconds" -max_len=4096 -timeout=60 \
    -artifact_prefix="$run/" 2>"$run/log" || { tail -n 40 "$run/log" && exit 1; }
  tail -n 1 "$run/log"
done
