#pragma once

#include "core/io/loaded_graph.h"
#include "cutd/v1/graph.pb.h"
#include "server/service/call.h"

namespace cutd::server {

// Makes the graph that a load describes, from its first message and those that follow.
// It uses up `message`.
absl::StatusOr<LoadedGraph> ReceiveGraph(Call& call, const v1::LoadHeader& header,
                                         v1::LoadGraphRequest& message);

void DescribeGraph(const ServedGraph& served, v1::Graph& out);

}  // namespace cutd::server
