#!/usr/bin/env bash
# Checks the format and runs every linter. An argument narrows clang-tidy to matching targets.
set -euo pipefail
# shellcheck source=scripts/common.sh
source "$(dirname "${BASH_SOURCE[0]}")/common.sh"
cd "$root"

install_packages build test bench lint
sources '*.cc' '*.h' '*.proto' | xargs -0 clang-format-16 --dry-run --Werror
if git grep -n --untracked __builtin_prefetch -- '*.cc' '*.h' :^core/base/preload.h; then
  echo "Use Preload: core/base/preload.h says why." >&2
  exit 1
fi
sources dev .ci/run '*.sh' | xargs -0 shellcheck --external-sources
sources '*.py' | xargs -0 -r /usr/bin/python3 -m flake8
scripts/lint_python.sh
/usr/bin/python3 -m mypy --strict --cache-dir build/mypy bench
/usr/bin/tsc -p client/web
# A Node.js that is not Debian's needs the path.
NODE_PATH=/usr/share/nodejs /usr/bin/eslint --format unix client/web

# clang-tidy reads each target as one unit, since nearly all of its time goes into library headers.
configure build/lint -DCUTD_BUILD_TESTS=ON -DCUTD_BUILD_BENCH=ON \
  -DCMAKE_UNITY_BUILD=ON -DCMAKE_UNITY_BUILD_BATCH_SIZE=0
scripts/check_layers.py build/lint/layers.txt
said=$(clang-tidy-16 --config-file .clang-tidy tests/lint/unguarded_access.cc -- -I . 2>&1) || true
if [[ $said != *"error: reading variable 'count_' requires holding"* ]]; then
  echo "clang-tidy does not check locks: it let tests/lint/unguarded_access.cc pass." >&2
  exit 1
fi
cmake --build build/lint --target cutd_proto_sources
grep -oP '"file": "\K[^"]+' build/lint/compile_commands.json | grep -v "^$root/build/lint/proto/" |
  grep -E "${1:-.}" | sort -u |
  xargs -d '\n' -n 1 -P "$(nproc)" clang-tidy-16 -p build/lint --quiet --config-file .clang-tidy \
    --header-filter "^$root/(core|server|client|tests|bench)/" \
    --extra-arg -Wno-unknown-warning-option
