// Clusterings to the wire.
#pragma once

#include "core/cluster/conductance.h"
#include "cutd/v1/cluster.pb.h"
#include "server/service/stream.h"

namespace cutd::server {

using ClusteringStream = Stream<v1::ClusteringResponse>;

// `summary` holds what only some calls add to it.
absl::Status WriteClusterings(Call& call, std::string_view algorithm, const Counters& counters,
                              std::span<const Clustering> levels, v1::ClusteringSummary summary,
                              ClusteringStream& out);

absl::Status WriteImprovedSet(Call& call, std::string_view algorithm, const ImprovedSet& found,
                              ClusteringStream& out);

}  // namespace cutd::server
