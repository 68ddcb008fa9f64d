#!/usr/bin/env bash
# stray_includes.sh SOURCE_FOLDER LAYERS_FILE: each of these must make the check of layers fail.
set -euo pipefail
source=$1
scratch=$(mktemp -d)
trap 'rm -rf "$scratch"' EXIT
cp -r "$source"/{CMakeLists.txt,core,server} "$2" "$scratch"
cd "$scratch"

# stray FOLDER HEADER COMPLAINT
expected=()
stray() {
  local file=$1/stray_${#expected[@]}.h
  echo "#include $2" >"$file"
  expected+=("^$file:1: .* $3")
}
stray core/base '"core/graph/graph.h"' 'cutd_graph, which cutd_base does not link'
stray core/flow/engine '"../../io/read_graph.h"' 'cutd_io, which cutd_flow does not link'
stray core/cut '"cutd/v1/flow.pb.h"' 'cutd_proto, which cutd_cut does not link'
stray core/cut '"core/flow/solvers/auto.h"' 'no header of the project'
stray server/service '<grpcpp/grpcpp.h>' 'gRPC::grpc++, which cutd_service does not link'
stray server/service '"cutd/v1/flow.grpc.pb.h"' 'cutd_proto_stubs, which cutd_service does not link'
# The service links this one as PRIVATE.
stray server/grpc '"core/generate/generate.h"' 'cutd_generate, which cutd_grpc does not link'
sed -i 's/^cutd_store\t[^\t]*\t/&gRPC::grpc++;/' layers.txt
expected+=("^server/service/store/CMakeLists.txt: .* may not link gRPC")

if said=$("$source/scripts/check_layers.py" layers.txt --root . 2>&1); then
  echo "the check passed" >&2
  exit 1
fi
for complaint in "${expected[@]}"; do
  grep -q "$complaint" <<<"$said" || { echo "not noticed: $complaint" >&2 && exit 1; }
done
