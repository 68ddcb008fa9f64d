// How the modifier, the statistics and the dense layers are shown. `ids` name the user's clusters.
#pragma once

#include "client/cli/commands/cluster_output.h"
#include "client/cpp/pipeline.h"

namespace cutd::cli {

absl::Status PresentModified(Session& session, const client::Graph& graph,
                             std::span<const std::string> ids,
                             const client::ModifiedClustering& found, int64_t min_size);
void WriteSplits(Output& out, std::span<const std::string> ids,
                 const client::ModifiedClustering& found);

absl::Status PresentStatistics(Session& session, const client::Graph& graph,
                               std::span<const std::string> ids,
                               const client::ClusteringStatistics& measured);

absl::Status PresentLayers(Session& session, const client::Graph& graph,
                           const client::DenseLayers& found);

}  // namespace cutd::cli
