#pragma once

#include "client/cpp/graphs.h"
#include "cutd/v1/graph.pb.h"

namespace cutd::client {

GraphInfo ToInfo(const v1::Graph& graph, const CallOptions& call);

}  // namespace cutd::client
