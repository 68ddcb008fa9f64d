// How the `cluster` commands show what they found.
#pragma once

#include "client/cli/commands/cluster_file.h"

namespace cutd::cli {

// `details` may add lines to the summary and members to the JSON.
absl::Status PresentClusters(Session& session, const client::Graph& graph,
                             const client::Clustering& found, const Presentation& details = {});

absl::Status PresentLevels(Session& session, std::span<const Decimal> alphas,
                           const client::CutClusterings& found);

// `ids` names the report's clusters.
absl::Status PresentReport(Session& session, std::span<const std::string> ids,
                           const client::ClusterReport& report);

}  // namespace cutd::cli
