// The calls that make a graph of another, and that tell how its tree changed.
#pragma once

#include "cutd/v1/graph.pb.h"
#include "cutd/v1/tree.pb.h"
#include "server/service/stream.h"

namespace cutd::server {

absl::Status EditGraph(Call& call);
absl::Status DeriveGraph(Call& call, const v1::DeriveGraphRequest& request,
                         v1::DeriveGraphResponse& response);
absl::Status ComputeTreeChanges(Call& call, const v1::ComputeTreeChangesRequest& request,
                                Stream<v1::ComputeTreeChangesResponse>& out);

}  // namespace cutd::server
