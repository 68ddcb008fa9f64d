#!/usr/bin/env bash
# incompatible_changes.sh SOURCE_FOLDER: each of these edits must make the contract's check fail.
set -euo pipefail
scratch=$(mktemp -d)
trap 'rm -rf "$scratch"' EXIT

for edit in 's/bool verify = 10/bool verify = 99/' 's/bool verify = 10/int32 verify = 10/' \
  's/bool verify = 10/bool check = 10/' '/CUT_SIDE_LARGEST = 2/d' \
  's/(stream ComputeFlowResponse)/(ComputeFlowResponse)/'; do
  cp -r "$1/proto/." "$scratch"
  sed -i "$edit" "$scratch/cutd/v1/flow.proto"
  if said=$("$1/scripts/check_proto.py" --record --folder "$scratch" 2>&1) ||
    [[ $said != *"incompatible change"* ]]; then
    echo "not noticed: $edit" >&2
    exit 1
  fi
done
